/** v14's detached windows: browser windows with a document of their own, which the page's listeners do not reach. */
import { onInlineClick } from "../chat/inline.js";
import { Hooks } from "../hooks.js";
import { parseHTML, randomID } from "../utils.js";
import { detachedWindows } from "./frame.js";

export function detach(element: HTMLElement): void {
  const opened = window.open("", "", "popup,width=900,height=700");
  if (!opened) throw new Error("The browser did not open a window.");
  const { head, body } = opened.document;
  head.append(parseHTML(`<base href="${document.baseURI}">`));
  for (const style of document.querySelectorAll("style, link[rel=stylesheet]")) head.append(style.cloneNode(true));
  body.className = document.body.className;
  body.append(parseHTML('<div id="windows"></div>'));
  body.firstElementChild?.append(element);
  body.addEventListener("click", onInlineClick);
  const id = randomID();
  detachedWindows.set(id, opened);
  Hooks.callAll("openDetachedWindow", id, opened);
}
