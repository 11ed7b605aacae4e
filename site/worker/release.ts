import { Engine } from "../../interpreter/engine.js";
import type { Host, StandardStreams } from "../../interpreter/host/host.js";
import { carriedLibrary, type Library } from "../../interpreter/loader/library.js";
import type { Version } from "../../interpreter/releases.js";
import type { LibraryTexts } from "../common/assets.js";
import { createBrowserHost } from "../host/browser-host.js";
import type { LibraryCodecs } from "../host/codecs.js";

const LIBRARY_FOLDER = "/myst/stdlib";

/** One release of Myst, as a worker has it. Every release has the same engine, and only the stdlib differs. */
export class Release {
  private readonly library: Library;

  constructor(
    readonly version: Version,
    texts: LibraryTexts,
    private readonly codecs: () => LibraryCodecs,
  ) {
    const files = Object.entries(texts).map(([name, text]) => ({ name, text, isEdited: false }));
    this.library = carriedLibrary(LIBRARY_FOLDER, files, {});
  }

  createHost(streams: StandardStreams): Host {
    return createBrowserHost(streams, this.codecs);
  }

  createEngine(host: Host): Engine {
    return new Engine({ version: this.version, library: this.library, host });
  }
}
