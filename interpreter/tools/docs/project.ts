import type { Document } from "yaml";
import { exists } from "../../host/files.js";
import type { System } from "../../host/system.js";
import { decodeSource } from "../../syntax/source.js";
import { type ReadError, readBytes } from "../source-files.js";
import libraries from "./libraries.cjs";
import type { Project } from "./model.js";

const DEFAULT_PROJECT_FILE = ".mystdoc.yml";
const KEYS = ["project_name", "version", "homepage_url", "logo_url", "doc"] as const;

/** Reads the project file. The default one, in the working directory, is optional; one that is named must exist. */
export function readProject(system: System, projectFile: string | undefined): Project | ReadError {
  const path = projectFile ?? DEFAULT_PROJECT_FILE;
  const bytes = projectFile !== undefined || exists(system.files, path) ? readBytes(system, path) : new Uint8Array();
  if ("error" in bytes) return bytes;
  const invalid = (reason: string): ReadError => ({ error: `Invalid project file '${path}': ${reason}` });

  const { source, diagnostic } = decodeSource(path, bytes);
  if (diagnostic) return invalid(`${diagnostic.message} ${diagnostic.hint}`);
  const { isMap, isScalar, parseDocument } = libraries.loadYaml();
  // In YAML a lone CR ends a line too, which the library does not allow for.
  const yaml = parseDocument(source.text.replace(/\r\n?/g, "\n"));
  if (yaml.errors.length > 0) return invalid(yaml.errors[0].message.trimEnd());
  const isEmpty = yaml.contents === null || (isScalar(yaml.contents) && yaml.contents.value === null);
  if (!isEmpty && !isMap(yaml.contents))
    return invalid("it must be a mapping, with lines such as `project_name: Shapes`.");

  const nodes = KEYS.map((key) => findValue(yaml, key));
  const notText = nodes.findIndex((node) => node !== undefined && !isScalar(node));
  if (notText >= 0) return invalid(`the value of \`${KEYS[notText]}\` must be text. Put it in quotes.`);
  // The spelling rather than the value, so that `version: 1.10` keeps its zero.
  const [name, version, homepageUrl, logoUrl, doc] = nodes.map((node) =>
    isScalar(node) && node.value !== null ? node.source : undefined,
  );
  return { name, version, homepageUrl, logoUrl, doc };
}

function findValue(yaml: Document, key: string): unknown {
  const node = yaml.get(key, true);
  return libraries.loadYaml().isAlias(node) ? (node.resolve(yaml) ?? node) : node;
}
