// The buttons that turn the program into a link.
import { fragmentFor, MOST_SHARED_BYTES } from "../common/share-link.js";
import { byId } from "./dom.js";
import { showNotice } from "./notice.js";
import type { Workbench } from "./workbench.js";

async function linkTo(workbench: Workbench, playground: string): Promise<string | undefined> {
  const fragment = await fragmentFor(workbench.program);
  if (fragment !== undefined) return new URL(`${playground}#${fragment}`, location.href).href;
  showNotice(`A link holds ${MOST_SHARED_BYTES / 1e6} MB at most. Shorten the program or its input.`);
  return undefined;
}

async function copy(link: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(link);
    return true;
  } catch {
    return false;
  }
}

export function setUpShareButton(workbench: Workbench): void {
  const field = byId<HTMLInputElement>("share-link");
  const outcome = byId("share-outcome");
  byId("share").addEventListener("click", async () => {
    const link = await linkTo(workbench, "./");
    if (link === undefined) return;
    field.value = link;
    outcome.textContent = "Copy the link from here.";
    byId<HTMLDialogElement>("share-dialog").showModal();
    field.select();
    field.scrollLeft = 0;
    if (await copy(link)) outcome.textContent = "The link has been copied.";
  });
}

/** The link leads to the playground with the program as it now is. */
export function setUpPlaygroundLink(workbench: Workbench): void {
  const link = byId<HTMLAnchorElement>("to-playground");
  const playground = link.href;
  const update = async (): Promise<void> => {
    const { code, stdin } = workbench.program;
    const address = await linkTo(workbench, playground);
    if (code === workbench.program.code && stdin === workbench.program.stdin) link.href = address ?? playground;
  };
  workbench.addEventListener("change", update);
  void update();
}
