// The entry of the script on every page that has an editor.
import type { Example } from "../shared/program.js";
import { dataIn } from "./dom.js";
import { Draft } from "./drafts.js";
import { setUpPlayground } from "./playground.js";
import { setUpPlaygroundLink } from "./sharing.js";
import { Workbench } from "./workbench.js";

const original = dataIn<Example>("original");

if (document.body.classList.contains("playground")) void setUpPlayground(original);
else setUpPlaygroundLink(new Workbench(new Draft(original.id, original)));
