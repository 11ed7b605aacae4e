// The playground's two tabs: the output, and the JavaScript that the program is compiled to.
import { byId } from "./dom.js";
import type { Workbench } from "./workbench.js";

/** Milliseconds without typing, after which the JavaScript is made again. */
const EMIT_DELAY = 300;

/** More would take the page too long to lay out. */
const LONGEST_SHOWN = 200_000;

async function emittedText(workbench: Workbench): Promise<string> {
  try {
    const emitted = await workbench.assistant.ask("emit", workbench.program);
    if (typeof emitted !== "string") return `// The program does not compile.\n// ${emitted.refusal}`;
    return emitted.length > LONGEST_SHOWN ? `${emitted.slice(0, LONGEST_SHOWN)}\n// The rest is not shown.` : emitted;
  } catch (error) {
    return `// ${(error as Error).message}`;
  }
}

export function setUpResultTabs(workbench: Workbench): void {
  const tabs = [byId("output-tab"), byId("javascript-tab")];
  const javascript = byId("javascript");
  let timer: number | undefined;

  const refresh = async (): Promise<void> => {
    if (!javascript.hidden) javascript.textContent = await emittedText(workbench);
  };
  const choose = (chosen: HTMLElement): void => {
    for (const tab of tabs) {
      tab.ariaSelected = String(tab === chosen);
      tab.tabIndex = tab === chosen ? 0 : -1;
      byId(tab.getAttribute("aria-controls") as string).hidden = tab !== chosen;
    }
    void refresh();
  };

  tabs.forEach((tab, index) => {
    tab.addEventListener("click", () => choose(tab));
    tab.addEventListener("keydown", ({ key }) => {
      if (key !== "ArrowLeft" && key !== "ArrowRight") return;
      choose(tabs[1 - index]);
      tabs[1 - index].focus();
    });
  });
  workbench.addEventListener("run", () => choose(tabs[0]));
  workbench.addEventListener("change", () => {
    clearTimeout(timer);
    timer = window.setTimeout(refresh, EMIT_DELAY);
  });
}
