// The message above the editor.
import { byId, element } from "./dom.js";

/** A button after the message. */
export interface NoticeAction {
  readonly label: string;
  perform(): void;
}

/** The message stays until the next one. */
export function showNotice(message: string, action?: NoticeAction): void {
  const buttons = action ? [element("button", { onclick: action.perform }, action.label)] : [];
  byId("notice").replaceChildren(message, ...buttons);
}

export const clearNotice = (): void => byId("notice").replaceChildren();
