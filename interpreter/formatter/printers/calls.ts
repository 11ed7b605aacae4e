// Calls, and chains of them.
import { isUpperCase } from "../../syntax/characters.js";
import type { Arguments, Call } from "../../syntax/tree.js";
import type { Cursor } from "../cursor.js";
import { canBreak, type Doc, docs, group, hang, indent, lineIfBroken } from "../doc.js";
import { printItems } from "./items.js";
import { type Printable, print } from "./node.js";
import { hasBrokenDots, isLink, isShortAtom, type Link, receiverOf } from "./shapes.js";

/** A dotted call, with any indexes and calls of its value. In a broken chain it has a line of its own. */
interface Step {
  /** The dot and the name, given the line break that may stand by the dot. */
  readonly name: (lineBreak: Doc) => Doc;
  readonly rest: Doc[];
  readonly hasComments: boolean;
  readonly hasArguments: boolean;
  /** Whether its arguments are few enough for a line of its own, and it has no block. */
  readonly isBrief: boolean;
  isMultiline: boolean;
}

/** A receiver of up to this length would leave its line nearly empty. */
const SHORT_RECEIVER = 2;
/** The characters that the tokens of a brief step may have. */
const BRIEF_STEP = 70;

/** Prints the arguments and the block of a call or an instantiation. */
export function printArguments(cursor: Cursor, { argumentList, args, block }: Arguments): Doc {
  const items = block?.kind === "Capture" ? [...args, block] : args;
  const list = argumentList ? printItems(cursor, items, "arguments") : "";
  return block?.kind === "Block" ? [list, " ", print(cursor, block)] : list;
}

function printLinkArguments(cursor: Cursor, link: Link): Doc {
  return link.kind === "Index" ? printItems(cursor, link.args, "index") : printArguments(cursor, link);
}

function printStep(cursor: Cursor, call: Call): Step {
  const isHeld = cursor.isHeld(call.name.start);
  const dot = cursor.skip();
  const hasComments = cursor.hasComments();
  const comments = cursor.takeComments(false);
  const word = cursor.take();
  const { leadingDots } = cursor.level;
  const name = (lineBreak: Doc): Doc => {
    const gap = hasComments ? [comments, docs().hardline] : isHeld ? "" : lineBreak;
    return leadingDots ? [gap, dot, word] : [dot, gap, word];
  };
  const hasArguments = call.args.length > 0 || call.block !== undefined;
  const { forcedBreaks, printedLength } = cursor;
  const rest = [printArguments(cursor, call)];
  const isBrief = call.block?.kind !== "Block" && cursor.printedLength - printedLength <= BRIEF_STEP;
  return { name, rest, hasComments, hasArguments, isBrief, isMultiline: cursor.forcedBreaks > forcedBreaks };
}

/** `A.B` is one name. The first call on such a name, on `self` or on a very short one stays on its line too. */
function staysWithReceiver({ receiver, name }: Call): boolean {
  if (!receiver) return true;
  if (isUpperCase(name.text.charCodeAt(0)) || receiver.kind === "Constant" || receiver.kind === "Self") return true;
  if (receiver.kind === "Call" && isUpperCase(receiver.name.text.charCodeAt(0))) return true;
  return isShortAtom(receiver) && receiver.end - receiver.start <= SHORT_RECEIVER;
}

/** Whether a chain ends in two calls that both have arguments, as `assert(a).equals(b)` does. */
function hasCalledReceiver(chain: Link): boolean {
  const receiver = receiverOf(chain);
  return receiver?.kind === "Call" && (receiver.args.length > 0 || receiver.block !== undefined);
}

/** A chain is a deep tree, so it is unwound without recursion. */
function unwind(chain: Link): { root: Printable | undefined; links: Link[] } {
  const links: Link[] = [];
  let root: Printable | undefined = chain;
  for (; root && isLink(root); root = receiverOf(root)) links.push(root);
  return { root, links: links.reverse() };
}

export function printChain(cursor: Cursor, chain: Link): Doc {
  const { root, links } = unwind(chain);
  const head = [root ? print(cursor, root) : cursor.take()];
  const steps: Step[] = [];
  for (const link of links) {
    if (link.kind === "Call" && link.receiver) {
      const step = printStep(cursor, link);
      if (steps.length === 0 && !step.hasComments && staysWithReceiver(link)) head.push(step.name(""), step.rest);
      else steps.push(step);
      continue;
    }
    const { forcedBreaks } = cursor;
    const step = steps.at(-1);
    (step?.rest ?? head).push(printLinkArguments(cursor, link));
    if (step) step.isMultiline ||= cursor.forcedBreaks > forcedBreaks;
  }
  return steps.length === 0 ? head : [head, layOutSteps(cursor, chain, head, steps)];
}

const printSteps = (steps: readonly Step[], lineBreak: Doc): Doc =>
  steps.map(({ name, rest }) => [name(lineBreak), rest]);

/**
 * A chain that is too long breaks at all its dots. But where a step spans lines anyway, or only the last one has
 * arguments, the steps up to it stay on one line if they can.
 */
function layOutSteps(cursor: Cursor, chain: Link, head: Doc, steps: readonly Step[]): Doc {
  const { softline, hardline } = docs();
  const firstMultiline = steps.findIndex(({ isMultiline }) => isMultiline);
  const staysBroken = firstMultiline >= 0 && steps.length > 1 && hasBrokenDots(cursor, chain);
  if (staysBroken || steps.some(({ hasComments }) => hasComments)) return indent(printSteps(steps, hardline));
  if (steps.length === 1) {
    const [{ hasArguments, isMultiline, isBrief }] = steps;
    if (!hasArguments || (isMultiline && canBreak(head))) return printSteps(steps, "");
    if (isBrief && hasCalledReceiver(chain)) return group(indent(printSteps(steps, softline)));
  }

  const hasEarlyArguments = steps.slice(0, -1).some(({ hasArguments }) => hasArguments);
  if (firstMultiline < 0 && hasEarlyArguments) return group(indent(printSteps(steps, softline)));
  const pivot = firstMultiline < 0 ? steps.length - 1 : firstMultiline;
  const id = Symbol();
  const lead = [printSteps(steps.slice(0, pivot), softline), steps[pivot].name(softline)];
  return hang(lead, [steps[pivot].rest, printSteps(steps.slice(pivot + 1), lineIfBroken(id))], id);
}
