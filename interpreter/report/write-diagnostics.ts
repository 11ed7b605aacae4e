import type { Host } from "../host/host.js";
import type { Diagnostic } from "../syntax/diagnostic.js";
import { usesColor } from "./color.js";
import { renderDiagnostic } from "./diagnostic.js";

export function writeDiagnostics(host: Host, diagnostics: readonly Diagnostic[]): void {
  const color = usesColor(host, host.stderr);
  host.stderr.write(diagnostics.map((diagnostic) => renderDiagnostic(diagnostic, { color })).join("\n"));
}
