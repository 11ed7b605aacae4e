// Finds the address of a name in a doc text or a head.
import { type ContainerDoc, type MemberDoc, outwardChain } from "../model.js";
import { kindOf } from "./containers.js";
import type { Owned } from "./hierarchy.js";
import { type Html, html } from "./html.js";
import type { Meaning, Side } from "./lookup.js";
import type { Site } from "./site.js";

/** Gives the address of a name, if it is documented. */
export type Linker = (name: string) => string | undefined;

const ARGUMENTS = /(?<=[\w?!])(\(.*\))?( ?\{.*\})?$/s;
const PATH = /^%?([A-Z]\w*(?:\.[A-Z]\w*)*)$/;
/** `List#map`, `File.open`, `self.size`, or without the receiver `#map`. */
const METHOD = /^(self|[A-Z]\w*(?:\.[A-Z]\w*)*|)([#.])(\S+)$/;
/** An operator alone is left out, since it seldom means that of the type at hand. */
const BARE_NAME = /^[a-z_]\w*[?!=]?$/;

/** Links names as they are meant inside a container, or in the text of one of its members. */
export function linkerIn(site: Site, from: ContainerDoc, member?: MemberDoc): Linker {
  return (text) => {
    const name = text.replace(ARGUMENTS, "");
    const [, path] = PATH.exec(name) ?? [];
    if (path !== undefined) return addressOf(site, site.lookup.constant(path, from));
    // A parameter often has the name of a method, as `count` and `size` have.
    const isParameter = name === text && member !== undefined && parameterNames(member).has(name);
    const found = isParameter
      ? undefined
      : BARE_NAME.test(name)
        ? bareMember(site, from, name)
        : pathMember(site, from, name);
    return found && found.member !== member ? site.addresses.member(found.owner, found.member) : undefined;
  };
}

function addressOf({ addresses }: Site, meaning: Meaning | undefined): string | undefined {
  if (meaning === undefined) return undefined;
  const { owner, subject } = meaning;
  return "bodies" in subject ? addresses.page(subject) : addresses.member(owner, subject);
}

function parameterNames(member: MemberDoc): Set<string> {
  const heads = member.kind === "method" ? member.clauses : [];
  const texts = heads.map(({ node: { parameterList: list }, source }) =>
    list ? source.text.slice(list.start, list.end) : "",
  );
  return new Set(texts.join().match(/\w+/g));
}

function memberOf({ hierarchy }: Site, owner: ContainerDoc, name: string, sides: readonly Side[]): Owned | undefined {
  const variable = owner.variables.get(name);
  const methods = sides.map((side) => hierarchy.methodsOf(owner, side).get(name));
  return methods.find(Boolean) ?? (variable && { owner, member: variable });
}

function pathMember(site: Site, from: ContainerDoc, text: string): Owned | undefined {
  const [, receiver, separator, name] = METHOD.exec(text) ?? [];
  if (name === undefined) return undefined;
  const owner = receiver === "" || receiver === "self" ? from : site.lookup.container(receiver, from);
  // `List.map` is commonly written for `List#map`.
  const sides: Side[] =
    separator === "#" ? ["instance"] : receiver === "self" ? ["instance", "static"] : ["static", "instance"];
  return owner && memberOf(site, owner, name, sides);
}

/** A method of the container, or else a function of the modules around it or of the top level. */
function bareMember(site: Site, from: ContainerDoc, name: string): Owned | undefined {
  const own = memberOf(site, from, name, ["instance", "static"]);
  // What every value has, such as `to_s`, is seldom meant of this one.
  if (own) return isUniversal(own.owner) ? undefined : own;
  for (const owner of site.lookup.scopes(from)) {
    const member = owner.methods.get(name);
    if (member && (owner.kind !== "type" || outwardChain(from).includes(owner))) return { owner, member };
  }
  return undefined;
}

const isUniversal = (owner: ContainerDoc): boolean =>
  kindOf(owner) === "heading" || owner.fullName === "Object" || owner.fullName === "Type";

export function linkTo({ addresses }: Site, container: ContainerDoc, text = container.fullName): Html {
  return html`<a href="${addresses.page(container)}">${text}</a>`;
}
