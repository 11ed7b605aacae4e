// How the files of a build's stdlib/native/ say what Myst source cannot. The builder writes this, and the site reads it.
import type { NativeMethod } from "../../native/declaration.js";
import type { NativeParameter } from "../../native/parameters.js";
import type { Source } from "../../syntax/source.js";
import { KEYWORDS } from "../../syntax/tokens.js";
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

/** The name in the stdlib of the stub for the container at a path, such as "native/io_file_descriptor.mt". */
export function stubFileOf(path: string): string {
  const words = path.replace(/(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])|\./g, "_");
  return `native/${words.toLowerCase()}.mt`;
}

function parameterText({ name, role, restriction }: NativeParameter<unknown>): string {
  const variable = KEYWORDS.some((keyword) => keyword === name) ? `${name}_` : name;
  if (role === "rest") return `*${variable}`;
  if (role === "block") return `&${variable}`;
  return variable + (restriction ? ` : ${restriction}` : "") + (role !== "required" ? " = nil" : "");
}

export function nativeHead({ name, isStatic, parameters }: NativeMethod, isInType: boolean): string {
  const list = parameters.length > 0 ? `(${parameters.map(parameterText).join(", ")})` : "";
  return `${isStatic && isInType ? "defstatic" : "def"} ${name}${list}`;
}
