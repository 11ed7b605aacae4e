// Debian's Firefox, which Playwright cannot drive. It is given a page that posts its result to the test's server.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { onPath } from "./browser.js";
import { writeFiles } from "./folders.js";
import type { serveSite } from "./site-server.js";

export const FIREFOX = onPath(["firefox-esr"]).find((path) => existsSync(path));

/** Without DNS, Firefox reaches none of its own services. The server has an address in digits. */
const PREFERENCES = {
  "network.dns.disabled": true,
  "network.proxy.type": 0,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "datareporting.policy.dataSubmissionEnabled": false,
  "browser.aboutwelcome.enabled": false,
  "browser.preonboarding.enabled": false,
};

/** Gives the value of an expression, which may use `await`. Its page lies one folder deep in the site. */
export async function evaluateInFirefox(server: Awaited<ReturnType<typeof serveSite>>, expression: string) {
  const home = join(server.folder, "firefox");
  writeFiles(home, {
    "index.html": '<!doctype html><meta charset="utf-8"><script type="module" src="check.js"></script>',
    "check.js": `const report = await (async () => ({ value: ${expression} }))().catch((error) => ({ error: String(error) }));
await fetch("", { method: "POST", body: JSON.stringify(report) });`,
    "profile/user.js": Object.entries(PREFERENCES)
      .map(([name, value]) => `user_pref("${name}", ${value});\n`)
      .join(""),
  });
  const args = ["--headless", "--no-remote", "--profile", join(home, "profile"), `${server.url}firefox/`];
  const firefox = spawn(FIREFOX as string, args, {
    env: { PATH: process.env.PATH, HOME: home, TZ: "UTC" },
    stdio: "ignore",
  });
  const exited = once(firefox, "exit").then(([status]) => ({ error: `Firefox ended with status ${status}` }));
  onTestFinished(async () => {
    firefox.kill("SIGKILL");
    await exited;
  });
  const { value, error } = await Promise.race([server.nextReport(), exited]);
  if (error) throw new Error(error);
  return value;
}
