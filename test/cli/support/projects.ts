// Real git repositories, on disk and over HTTP, and a project that uses them.
import { execFileSync, spawn } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Sandbox } from "./sandbox.js";
import { type Handler, sendFile } from "./server.js";

/** A file's content, or a mode and a content, such as ["120000", target] for a link. */
type Files = Record<string, string | [mode: string, content: string]>;

const GIT_ENVIRONMENT = { PATH: process.env.PATH, GIT_CONFIG_GLOBAL: "/dev/null", GIT_CONFIG_NOSYSTEM: "1" };

const data = (text: string) => `data ${Buffer.byteLength(text)}\n${text}\n`;

export const manifestOf = (dependencies: object, rest: object = {}) => ({
  "myst.json": JSON.stringify({ ...rest, dependencies }),
});

export class GitRepository {
  readonly url: string;

  constructor(readonly folder: string) {
    this.url = `file://${folder}`;
    execFileSync("git", ["init", "--quiet", "--bare", "--template=", "--initial-branch=main", folder], {
      env: GIT_ENVIRONMENT,
    });
  }

  git(args: string, input?: string) {
    return execFileSync("git", args.split(" "), {
      cwd: this.folder,
      env: GIT_ENVIRONMENT,
      input,
      encoding: "utf8",
    }).trim();
  }

  /** Gives each annotated tag a commit with no parent, and puts main on the last. main.mt names the tag unless given. */
  publish(tags: Record<string, Files>) {
    const who = "Test <test@example.com> 1700000000 +0000";
    const commits = Object.entries(tags).map(([tag, files]) => {
      const entries = Object.entries({ "main.mt": `# ${tag}\n`, ...files }).map(([path, file]) => {
        const [mode, content] = typeof file === "string" ? ["100644", file] : file;
        return mode === "160000" ? `M ${mode} ${content} ${path}\n` : `M ${mode} inline ${path}\n${data(content)}`;
      });
      const commit = `reset refs/heads/main\ncommit refs/heads/main\nmark :1\ncommitter ${who}\n${data(tag)}${entries.join("")}`;
      return `${commit}\ntag ${tag}\nfrom :1\ntagger ${who}\n${data(tag)}`;
    });
    this.git("fast-import --quiet --force", commits.join(""));
    return this;
  }
}

/** A sandbox whose project pins 0.8.0, which is a stand-in unless a real one is to be installed. */
export class ProjectBox extends Sandbox {
  readonly repositories = join(this.root, "repositories");

  constructor({ standIn = true } = {}) {
    super();
    if (standIn) this.addVersions("v0.8.0");
    this.write(".myst-version", "0.8.0\n");
  }

  repository(name: string, tags: Record<string, Files>) {
    return new GitRepository(join(this.repositories, `${name}.git`)).publish(tags);
  }

  manifest(dependencies: object) {
    this.write("myst.json", `${JSON.stringify({ name: "app", dependencies }, null, 2)}\n`);
  }

  /** A file of the project, if it is there. */
  text(path: string) {
    const file = join(this.project, path);
    return existsSync(file) ? readFileSync(file, "utf8") : undefined;
  }

  locked() {
    return JSON.parse(this.text("myst.lock") as string).libraries;
  }
}

/** git's own server, for the repositories in a folder. */
export const gitServer =
  (folder: string): Handler =>
  (request, response) => {
    const { pathname, search } = new URL(request.url ?? "", "http://localhost");
    const env = {
      ...GIT_ENVIRONMENT,
      GIT_PROJECT_ROOT: folder,
      GIT_HTTP_EXPORT_ALL: "1",
      GIT_PROTOCOL: request.headers["git-protocol"] as string,
      PATH_INFO: pathname,
      QUERY_STRING: search.slice(1),
      REQUEST_METHOD: request.method,
      CONTENT_TYPE: request.headers["content-type"],
      HTTP_CONTENT_ENCODING: request.headers["content-encoding"],
    };
    const backend = spawn("git", ["http-backend"], { env, stdio: ["pipe", "pipe", "ignore"] });
    request.pipe(backend.stdin).on("error", () => {});
    backend.stdout.toArray().then((chunks) => {
      const output = Buffer.concat(chunks);
      const end = output.indexOf("\r\n\r\n");
      const headers = Object.fromEntries(
        output
          .toString("latin1", 0, end)
          .split("\r\n")
          .map((line) => line.split(": ")),
      );
      response.writeHead(Number.parseInt(headers.Status ?? "200", 10), headers).end(output.subarray(end + 4));
    });
  };

/** A plain file server, which git reads by its "dumb" protocol. */
export const fileServer =
  (folder: string): Handler =>
  (request, response) => {
    const file = join(folder, new URL(request.url ?? "", "http://localhost").pathname);
    sendFile(request, response, existsSync(file) ? readFileSync(file) : undefined);
  };
