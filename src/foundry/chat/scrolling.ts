import { chatLog } from "./input.js";

/** The log does not notice when it or a message changes size. Call this after making either do so. */
export function keepNewestInView(): void {
  const log = chatLog();
  // Only scrolling updates this, so it still tells where the log was.
  if (log?.isAtBottom) log.scrollBottom({ popout: true });
}
