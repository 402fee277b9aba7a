import { expose } from "comlink";
import { blockService } from "./block-service";

expose(blockService);
