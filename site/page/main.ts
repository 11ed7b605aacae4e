// The entry of the script on every page that has an editor.
import type { Example } from "../common/program.js";
import { dataIn } from "./dom.js";
import { Draft, guardUnkeptWork } from "./drafts.js";
import { setUpPlayground } from "./playground.js";
import { setUpPlaygroundLink } from "./sharing.js";
import { Workbench } from "./workbench.js";

const original = dataIn<Example>("original");

guardUnkeptWork();
if (document.body.classList.contains("playground")) void setUpPlayground(original);
else setUpPlaygroundLink(new Workbench(Draft.named(original.id, original)));
