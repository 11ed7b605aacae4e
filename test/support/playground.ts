// Uses a page's editor as a visitor would.
import type { Page } from "playwright-core";
import { expect } from "vitest";
import type { Program } from "../../site/common/program.js";

/** This only ends a hang. */
export const PATIENCE = 240_000;

export const eventually = <T>(read: () => T | Promise<T>) => expect.poll(read, { timeout: PATIENCE, interval: 200 });

export const textOf = async (page: Page, selector: string) => (await page.locator(selector).textContent()) ?? "";

export const codeIn = async (page: Page) => (await page.locator(".cm-line").allTextContents()).join("\n");

export async function write(page: Page, code: string) {
  await page.locator(".cm-content").focus();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.insertText(code);
  await eventually(() => codeIn(page)).toBe(code);
}

export async function outputOnceEnded(page: Page) {
  await page.locator("#status", { hasText: /Finished|Ended|Could not/ }).waitFor();
  return textOf(page, "#output");
}

export async function run(page: Page, code?: string) {
  if (code !== undefined) await write(page, code);
  await page.click("#run");
  return outputOnceEnded(page);
}

/** Runs programs in the site's own worker, and gives the status and output of each. This function runs in a page. */
export async function runInWorker(programs: Program[]) {
  const asset = (name: string) => new URL(`../assets/${name}`, location.href).href;
  const worker = new Worker(asset("worker.js"));
  for (const release of new Set(programs.map(({ release }) => release))) {
    const texts = await (await fetch(asset(`stdlib-${release}.json`))).json();
    worker.postMessage({ kind: "set up", release, texts, codecsUrl: asset("codecs.js") });
  }
  const outcomes = [];
  for (const program of programs) {
    const written = { stdout: "", stderr: "", notice: "" };
    const status = await new Promise<number | string>((resolve) => {
      worker.onmessage = ({ data }) => {
        if (data.kind === "output") written[data.stream as keyof typeof written] += data.text;
        else resolve(data.result?.status ?? data.reason);
      };
      worker.onerror = ({ message }) => resolve(`The worker failed: ${message}`);
      worker.postMessage({ kind: "job", id: 0, job: "run", args: [program] });
    });
    outcomes.push({ status, ...written });
  }
  worker.terminate();
  return outcomes;
}
