import { parentPort } from "node:worker_threads";
import { expose } from "comlink";
import nodeEndpoint from "comlink/dist/esm/node-adapter.mjs";
import { blockService } from "./block-service";

if (parentPort) expose(blockService, nodeEndpoint(parentPort));
