// HTTP.Request and HTTP.Reply are written in Myst (stdlib/std/0.8.0/http-messages.mt). This gives them their debug form.
import type { Runtime } from "../../runtime/runtime.js";
import { textOf } from "../../runtime/values/strings.js";
import type { Instance } from "../../runtime/values/values.js";
import { nativeType } from "../declaration.js";
import { instance } from "../parameters.js";

/** Error messages show this form. So it leaves out the headers and the body, which may be secret, or huge. */
const debugForm = (runtime: Runtime) => (message: Instance) =>
  `<#${message.type.name} ${textOf(runtime.stringifier.stringOf(message))}>`;

export const httpMessageNatives = ["Request", "Reply"].map((name) =>
  nativeType(`Std.HTTP.${name}`, instance, { since: "0.8.0", debugForm }),
);
