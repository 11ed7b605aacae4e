/** Makes an element. Text among the children stays text, and nothing in the page's code ever sets markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** Finds an element that the builder is sure to have written. */
export const byId = <Found extends HTMLElement>(id: string): Found => document.getElementById(id) as Found;

/** The builder gives the page its data as JSON in a script element. */
export const dataIn = <Data>(id: string): Data => JSON.parse(byId(id).textContent);
