// The names that Windows forbids. Node can make some of them all the same, and then Explorer cannot delete them.
import { excerpt } from "../text.js";

const DEVICE = /^(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[1-9¹²³]) *(\.|$)/i;
const FORBIDDEN = /[<>:"/\\|?*]|[^ -\uffff]/;
/** A drive, or a server and its share. */
const ROOT = /^([a-z]:[\\/]|[\\/]{2}[^\\/?.][^\\/]*[\\/][^\\/]+)/i;

function nameFault(name: string): string | undefined {
  if (name === "" || name === "." || name === "..") return undefined;
  if (DEVICE.test(name)) return `Windows keeps the name ${excerpt(name)} for a device`;
  if (/[. ]$/.test(name)) return `Windows forbids the dot or space at the end of ${excerpt(name)}`;
  const [character] = FORBIDDEN.exec(name) ?? [];
  return character === undefined ? undefined : `Windows forbids the ${excerpt(character)} in ${excerpt(name)}`;
}

/** Why these paths, which are relative and have `/`, cannot all exist in one folder. */
export function windowsPathsFault(paths: string[]): string | undefined {
  const spellings = new Map<string, string>();
  for (const path of paths) {
    let walked = "";
    for (const name of path.split("/").filter((part) => part !== "" && part !== ".")) {
      const fault = nameFault(name);
      if (fault) return fault;
      walked = walked === "" ? name : `${walked}/${name}`;
      const other = spellings.get(walked.toLowerCase()) ?? walked;
      if (other !== walked) return `Windows cannot tell ${excerpt(other)} from ${excerpt(walked)}`;
      spellings.set(walked.toLowerCase(), walked);
    }
  }
  return undefined;
}

export function windowsHomeFault(path: string): string | undefined {
  const [root] = ROOT.exec(path) ?? [];
  if (root === undefined) return "it must start with a drive or a network share";
  if (path.includes(";")) return 'PATH cannot carry the ";" in it';
  return path.slice(root.length).split(/[\\/]/).map(nameFault).find(Boolean);
}
