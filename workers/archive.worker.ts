import { expose } from "comlink";
import { Archivist } from "../src/analysis/saved/archivist";

expose(new Archivist());
