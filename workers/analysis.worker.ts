import { expose } from "comlink";
import { AreaWorkbench } from "../src/analysis/area/workbench";
import { browserPool } from "./browser-pool";

expose(new AreaWorkbench(browserPool()));
