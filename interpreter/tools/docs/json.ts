import { printExpression, printHead, printParameter, printTypes } from "../../syntax/reprint.js";
import type { Declaration, Parameter } from "../../syntax/tree.js";
import { collectInOrder } from "./collect.js";
import type {
  ClauseDoc,
  ContainerDoc,
  Documentation,
  MethodDoc,
  Named,
  RecordDoc,
  Statement,
  ValueDoc,
} from "./model.js";

/** The one line of `--docs`, without a line feed. The order of the keys is part of the format. */
export function printJson({ project, files }: Documentation): string {
  const root = collectInOrder(files);
  const json = {
    kind: "ROOT",
    project_name: project.name,
    version: project.version,
    homepage_url: project.homepageUrl,
    logo_url: project.logoUrl,
    doc: project.doc,
    ...nestedJson(root),
    constants: byName(root.constants, constantJson),
    methods: byName(root.methods, methodJson),
  };
  return JSON.stringify(json, (_key, value: unknown) => value ?? null);
}

function moduleJson(module: ContainerDoc): object {
  return { ...containerJson("MODULE", module), methods: byName(module.methods, methodJson), ...nestedJson(module) };
}

function typeJson(type: ContainerDoc): object {
  return {
    ...containerJson("TYPE", type),
    instance_methods: byName(type.instanceMethods, methodJson),
    static_methods: byName(type.methods, methodJson),
    initializers: byName(type.initializers, methodJson),
    ...nestedJson(type),
    // These keys are absent from other types, whose JSON is thus the same in every release.
    ...(type.record && { fields: fieldsJson(type.record) }),
    ...(type.instanceVariables.size > 0 && { instance_variables: byName(type.instanceVariables, variableJson) }),
  };
}

function fieldsJson({ fields, lines }: RecordDoc): object[] {
  return fields.parameters.map((field, index) => declaredJson(field, lines[index]));
}

function variableJson({ assignments: [first] }: ValueDoc): object {
  return declaredJson(first.value as Declaration, first);
}

function declaredJson({ variable, restriction, defaultValue }: Parameter | Declaration, statement: Statement): object {
  return {
    name: variable?.name,
    restriction: restriction && printTypes(restriction),
    default: defaultValue && printExpression(defaultValue, statement.source),
    // The language takes a comment between fields for an ordinary one, so it has only its lines.
    doc: docOf(statement) ?? statement.docs.at(-1)?.lines.join("\n"),
  };
}

function containerJson(kind: string, container: ContainerDoc): object {
  return {
    ...namedJson(kind, container),
    doc: container.bodies.map(docOf).find((text) => text !== undefined),
    constants: byName(container.constants, constantJson),
  };
}

function nestedJson(container: ContainerDoc): object {
  return { submodules: byName(container.modules, moduleJson), subtypes: byName(container.types, typeJson) };
}

function constantJson(constant: ValueDoc): object {
  const last = constant.assignments[constant.assignments.length - 1];
  return { ...namedJson("CONSTANT", constant), value: printExpression(last.value, last.source), doc: docOf(last) };
}

function methodJson(method: MethodDoc): object {
  return {
    ...namedJson("METHOD", method),
    separator: method.separator,
    clauses: method.clauses.map(clauseJson),
    doc: null,
  };
}

function clauseJson(clause: ClauseDoc): object {
  const { node, source } = clause;
  const splatIndex = node.parameters.findIndex((parameter) => parameter.isSplat);
  return {
    head: printHead(node, source),
    arity: node.parameters.length,
    parameters: node.parameters.map((parameter) => printParameter(parameter, source)),
    splat_index: splatIndex < 0 ? undefined : splatIndex,
    block_parameter: node.blockParameter?.variable.name,
    doc: docOf(clause),
  };
}

/** The format has room for one text, which is that of the nearest comment. */
const docOf = ({ docs }: Statement): string | undefined => docs.at(-1)?.text;

function namedJson(kind: string, { name, fullName }: Named): object {
  return { kind, name, full_name: fullName };
}

function byName<Entry>(entries: ReadonlyMap<string, Entry>, toJson: (entry: Entry) => object): object {
  return Object.fromEntries(Array.from(entries, ([name, entry]) => [name, toJson(entry)]));
}
