import type { ClauseDoc, ConstantDoc, ContainerDoc, Documentation, MethodDoc, Named } from "./model.js";

/** The one line of `--docs`, without a line feed. The order of the keys is part of the format. */
export function printJson({ project, root }: Documentation): string {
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
  };
}

function containerJson(kind: string, container: ContainerDoc): object {
  return {
    ...namedJson(kind, container),
    doc: container.doc?.text,
    constants: byName(container.constants, constantJson),
  };
}

function nestedJson(container: ContainerDoc): object {
  return { submodules: byName(container.modules, moduleJson), subtypes: byName(container.types, typeJson) };
}

function constantJson(constant: ConstantDoc): object {
  return { ...namedJson("CONSTANT", constant), value: constant.value, doc: constant.doc?.text };
}

function methodJson(method: MethodDoc): object {
  return {
    ...namedJson("METHOD", method),
    separator: method.separator,
    clauses: method.clauses.map(clauseJson),
    doc: null,
  };
}

function clauseJson({ head, parameters, splatIndex, blockParameter, doc }: ClauseDoc): object {
  const arity = parameters.length;
  return { head, arity, parameters, splat_index: splatIndex, block_parameter: blockParameter, doc: doc?.text };
}

function namedJson(kind: string, { name, fullName }: Named): object {
  return { kind, name, full_name: fullName };
}

function byName<Entry>(entries: ReadonlyMap<string, Entry>, toJson: (entry: Entry) => object): object {
  return Object.fromEntries(Array.from(entries, ([name, entry]) => [name, toJson(entry)]));
}
