import { sanitize } from "./sanitize.js";
import { escapeHTML, parseHTML } from "./utils.js";

/** The text of a notification is HTML. Only the values in `format` are escaped. */
function notify(type: string, message: string | Error, { localize, format, permanent }: Loose = {}): void {
  let text = message instanceof Error ? message.message : message;
  if (format)
    text = game.i18n.format(
      text,
      Object.fromEntries(Object.entries(format).map(([key, value]) => [key, escapeHTML(value)])),
    );
  else if (localize) text = game.i18n.localize(text);
  const item = parseHTML(`<li class="notification ${type}">${sanitize(text)}</li>`);
  document.querySelector("#notifications")?.append(item);
  item.addEventListener("click", () => item.remove());
  if (!permanent) setTimeout(() => item.remove(), 8000);
}

export const notifications = {
  info: notify.bind(null, "info"),
  warn: notify.bind(null, "warning"),
  error: notify.bind(null, "error"),
};
