// How the files of a build's stdlib/native/ say what Myst source cannot. The builder writes this, and the site reads it.
import type { Source } from "../../syntax/source.js";
import { type ContainerDoc, type MemberDoc, statementsOf } from "./model.js";

export const STUB_HEADING =
  "# These are built into the interpreter. This file only documents them, and is never loaded.";

/** Each may end the first line of a definition in a stub. */
export const STUB_MARKS = {
  uninherited: "# Subtypes do not inherit it.",
  unnamed: "# Programs cannot name it.",
  everyInstance: "# These are on every instance.",
  everyType: "# These are on every type.",
  everyModule: "# These are on every module.",
} as const;

export type StubMark = keyof typeof STUB_MARKS;

export const isStub = ({ text }: Source): boolean => text.startsWith(STUB_HEADING);

export function hasMark(subject: ContainerDoc | MemberDoc, mark: StubMark): boolean {
  return statementsOf(subject).some(
    ({ source, line }) => isStub(source) && source.lineText(line).endsWith(STUB_MARKS[mark]),
  );
}
