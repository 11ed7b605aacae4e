// What every page is made from.
import type { Level } from "../../../releases.js";
import type { ContainerDoc, Documentation } from "../model.js";
import type { Addresses } from "./addresses.js";
import type { Hierarchy } from "./hierarchy.js";
import { type Html, html } from "./html.js";

export interface Site extends Documentation {
  readonly title: string;
  readonly hierarchy: Hierarchy;
  readonly addresses: Addresses;
  levelFor(file: string): Level;
}

/** Gives the address of a name, if it is documented. */
export type Linker = (name: string) => string | undefined;

/** A path, perhaps with a method: `IO.FileDescriptor`, `List#map`, `File.open`. */
const REFERENCE = /^([A-Z]\w*(?:\.[A-Z]\w*)*)(?:([#.])([^\s(]+))?$/;

/** Links names as they are meant inside a container. */
export function linkerIn({ hierarchy, addresses }: Site, from: ContainerDoc): Linker {
  return (name) => {
    const [, path, separator, methodName] = REFERENCE.exec(name) ?? [];
    if (path === undefined) return undefined;
    const container = hierarchy.resolve(path, from);
    if (container && separator === undefined) return addresses.page(container);
    if (container) {
      const method = (separator === "#" ? container.instanceMethods : container.methods).get(methodName);
      return method && addresses.member(container, method);
    }
    const dot = name.lastIndexOf(".");
    const owners = dot < 0 ? hierarchy.outwardChain(from) : [hierarchy.resolve(name.slice(0, dot), from)];
    for (const owner of owners) {
      const constant = owner?.constants.get(name.slice(dot + 1));
      if (owner && constant) return addresses.member(owner, constant);
    }
    return undefined;
  };
}

export function linkTo({ addresses }: Site, container: ContainerDoc, text = container.fullName): Html {
  return html`<a href="${addresses.page(container)}">${text}</a>`;
}
