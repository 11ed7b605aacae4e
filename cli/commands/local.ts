import { Flags } from "@oclif/core";
import { exactRequest, removePin, writePin } from "../operations/pin.js";
import { PIN_FILE } from "../selection/pin-file.js";
import { isRequest } from "../selection/request.js";
import { nearestPin, variableRequirement } from "../selection/requirement.js";
import { noMatchFailure, trySelect } from "../selection/select.js";
import { Failure, UsageFailure } from "../support/failure.js";
import { reporter } from "../terminal/reporter.js";
import { MtenvCommand, optionalArgument } from "./base.js";

interface Pin {
  request: string | null;
  file: string | null;
}

export class Local extends MtenvCommand {
  static override summary = "Pin this folder to a version, or show the pin.";
  static override description =
    "Writes the request to .myst-version, or to the `myst` line of .tool-versions if this folder's pin is there. It holds for this folder and all below it.";
  static override aliases = ["pin"];
  static override examples = [
    "mtenv local 0.6.2",
    'mtenv local ">=0.5 <0.7"',
    "mtenv local latest --exact",
    "mtenv local --unset",
  ];
  static override enableJsonFlag = true;
  static override args = { request: optionalArgument("An installed name, a version, a range, `latest` or `system`.") };
  static override flags = {
    unset: Flags.boolean({ description: "Remove this folder's pin." }),
    exact: Flags.boolean({ description: "Pin the release that the request selects, not the request." }),
  };

  async run(): Promise<Pin> {
    const { args, flags } = await this.parse(Local);
    if (flags.exact && args.request === undefined)
      throw new UsageFailure("--exact needs a request.", "Give one, as in: mtenv local latest --exact");
    if (args.request === undefined) return flags.unset ? this.unset() : this.show();
    if (flags.unset) throw new UsageFailure("--unset takes no request.", "Give one or the other.");
    const request = args.request.trim();
    return this.pin(flags.exact ? await exactRequest(this.context, request) : request);
  }

  private async pin(request: string): Promise<Pin> {
    const file = await writePin(this.context, request);
    this.log(`Pinned Myst ${request} in ${file}`);
    this.warnIfOverridden(trySelect(this.context.home, [request])?.version ?? request, variableRequirement());
    return { request, file };
  }

  private unset(): Pin {
    const file = removePin(reporter);
    if (!file) this.log("This folder has no .myst-version");
    else this.log(file.endsWith(PIN_FILE) ? `Removed ${file}` : `Removed the myst line from ${file}`);
    return { request: null, file: file ?? null };
  }

  private show(): Pin {
    const pin = nearestPin();
    if (!pin) throw new Failure("No version is pinned here.", "Pin one with: mtenv local VERSION");
    const requests = pin.requests.filter(isRequest);
    if (requests.length === 0) throw noMatchFailure(pin);
    this.log(requests.join(" "));
    return { request: requests.join(" "), file: pin.origin };
  }
}
