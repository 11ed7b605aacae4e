// Fetches each asset once, so that all workers share it, and a worker that was stopped is replaced without the network.
import type { Version } from "../../interpreter/releases.js";
import { CODECS_SCRIPT, type LibraryTexts, libraryFile, WORKER_SCRIPT } from "../common/assets.js";

/** The assets lie beside this script. */
const BASE = (document.currentScript as HTMLScriptElement).src;

export const CODECS_URL: string = new URL(CODECS_SCRIPT, BASE).href;

const downloads = new Map<string, Promise<unknown>>();

async function download<Content>(name: string, read: (response: Response) => Promise<Content>): Promise<Content> {
  try {
    const response = await fetch(new URL(name, BASE));
    if (!response.ok) throw new Error(`status ${response.status}`);
    return await read(response);
  } catch (cause) {
    downloads.delete(name);
    const advice =
      location.protocol === "file:" ? "Serve the site's folder over HTTP." : "Check the connection, and try again.";
    throw new Error(`Myst could not be fetched (${name}). ${advice}`, { cause });
  }
}

function downloadOnce<Content>(name: string, read: (response: Response) => Promise<Content>): Promise<Content> {
  if (!downloads.has(name)) downloads.set(name, download(name, read));
  return downloads.get(name) as Promise<Content>;
}

export const workerUrl = (): Promise<string> =>
  downloadOnce(WORKER_SCRIPT, async (response) => URL.createObjectURL(await response.blob()));

export const libraryTexts = (release: Version): Promise<LibraryTexts> =>
  downloadOnce(libraryFile(release), (response) => response.json());
