import { diagnose, type Finding } from "../operations/doctor.js";
import { EXIT_FAILURE } from "../support/failure.js";
import { type Colour, paint, table } from "../terminal/style.js";
import { MtenvCommand } from "./base.js";

const COLOURS: Record<Finding["status"], Colour> = { ok: "green", warning: "yellow", problem: "red" };

function rowsOf({ check, status, message, fix }: Finding): string[][] {
  return [[paint(COLOURS[status], status), check, message], ...(fix ? [["", "", `Fix: ${fix}`]] : [])];
}

export class Doctor extends MtenvCommand {
  static override summary = "Check the set-up, and say how to fix what is wrong.";
  static override description =
    "Looks at PATH, the shim, Node, the default, the pin, the versions folder and who owns the home's files. Exits 1 if it finds a problem.";
  static override examples = ["mtenv doctor"];
  static override enableJsonFlag = true;

  async run(): Promise<Finding[]> {
    await this.parse(Doctor);
    const findings = diagnose(this.context.home, this.config.pjson.engines.node);
    this.logLines(table(findings.flatMap(rowsOf)));
    if (findings.some(({ status }) => status === "problem")) process.exitCode = EXIT_FAILURE;
    return findings;
  }
}
