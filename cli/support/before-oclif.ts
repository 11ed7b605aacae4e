// oclif reads the environment from the moment that it loads, so this is imported before it.
import { setStandIns } from "./caller.js";

setStandIns();
