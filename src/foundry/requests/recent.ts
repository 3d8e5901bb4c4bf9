/** The latest requests in the chat log. */

import { type RollRequest, requestIn } from "../messages/request.js";

export interface Posted {
  asking: ChatMessage;
  request: RollRequest;
}

/** How far up the log a request is looked for. */
const MOST_SEARCHED = 500;

/** Those that this user may see, the latest first. */
export function recentRequests(): Posted[] {
  const latest = game.messages.contents.slice(-MOST_SEARCHED).reverse();
  return latest.flatMap((asking) => {
    const request = asking.visible ? requestIn(asking) : undefined;
    return request ? { asking, request } : [];
  });
}
