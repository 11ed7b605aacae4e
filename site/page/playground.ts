// The playground. Its fragment says what is open: a shared program, an example, or else the visitor's own program.
// Each has a draft of its own, so opening one never replaces the work on another.
import type { Version } from "../../interpreter/releases.js";
import type { Example, Program } from "../common/program.js";
import { openFragment } from "../common/share-link.js";
import { byId, dataIn } from "./dom.js";
import { Draft } from "./drafts.js";
import { showNotice } from "./notice.js";
import { setUpResultTabs } from "./result-tabs.js";
import { setUpShareButton } from "./sharing.js";
import { Workbench } from "./workbench.js";

const NOTICES = {
  shared: "This program came in a link. Read it before you press Run.",
  changed: "You have changed this program since it came in a link. Reset shows it as it came.",
  damaged: "This link is damaged, perhaps cut short when it was copied. Ask for it again. Your own program is below.",
  "later format": "This link was made by a newer playground. Reload the page, or open it where it was made.",
};

interface Opened {
  readonly draft: Draft;
  /** The value of its entry in the menu of programs. */
  readonly choice: string;
  readonly notice: string;
}

async function openedBy(fragment: string, starter: Program, examples: readonly Example[]): Promise<Opened> {
  const own = { draft: Draft.named("playground", starter), choice: "" };
  if (fragment === "") return { ...own, notice: "" };
  const example = examples.find(({ id }) => fragment === `example=${id}`);
  if (example) return { draft: Draft.named(fragment, example), choice: fragment, notice: "" };
  const link = await openFragment(fragment);
  if (link.kind !== "program") return { ...own, notice: NOTICES[link.kind] };
  const { program, missingRelease } = link;
  const change = missingRelease === undefined ? "" : ` Its release is not here, so ${program.release} is chosen.`;
  const draft = Draft.named(fragment, program);
  return { draft, choice: fragment, notice: draft.isChanged ? NOTICES.changed : NOTICES.shared + change };
}

export async function setUpPlayground(starter: Program): Promise<void> {
  const examples = dataIn<Example[]>("examples");
  const programs = byId<HTMLSelectElement>("programs");
  const sharedEntry = byId<HTMLOptionElement>("shared-entry");
  const releases = byId<HTMLSelectElement>("releases");
  const openLocation = (): Promise<Opened> => openedBy(location.hash.slice(1), starter, examples);

  const first = await openLocation();
  const workbench = new Workbench(first.draft);
  const showChoice = ({ choice, notice }: Opened): void => {
    if (![...programs.options].some(({ value }) => value === choice)) {
      Object.assign(sharedEntry, { value: choice, hidden: false, disabled: false });
    }
    programs.value = choice;
    if (notice !== "") showNotice(notice);
  };
  const showRelease = (): void => {
    releases.value = workbench.program.release;
  };
  showChoice(first);
  showRelease();
  workbench.addEventListener("change", showRelease);

  addEventListener("hashchange", async () => {
    const { hash } = location;
    const opened = await openLocation();
    if (hash !== location.hash) return;
    workbench.open(opened.draft);
    showChoice(opened);
  });
  programs.addEventListener("change", () => location.assign(`#${programs.value}`));
  releases.addEventListener("change", () => workbench.setRelease(releases.value as Version));
  // Following this link would change the fragment, and so the program.
  document.querySelector(".skip")?.addEventListener("click", (event) => {
    event.preventDefault();
    byId("run").focus();
  });
  setUpResultTabs(workbench);
  setUpShareButton(workbench);
}
