import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex } from "@noble/hashes/utils.js";
import * as v from "valibot";
import { meanEstimators } from "../../models/nested-error/estimators";
import { povertyEstimators } from "../../models/poverty/estimators";
import { MOST_EMBEDDED_BYTES } from "../../tables/file-size";
import { errorIn, type InputError, quoted } from "../../tables/input-error";
import type { ReadOptions } from "../../tables/table";
import { checkEstimatorIds } from "../area/settings";
import { checkIds } from "../checks";
import type { Settings } from "../kinds";
import type { BySlot } from "../source-files";
import { FORMAT, savedSchema, VERSION } from "./schema";

export interface SavedFile {
  name: string;
  bytes: number;
  sha256: string;
  options: ReadOptions;
  data?: string;
}

export interface SavedAnalysis {
  settings: Settings;
  files: BySlot<SavedFile>;
}

const PIECE_BYTES = 2 ** 22;

/** A piece at a time, since a census may be larger than memory allows. */
async function checksum(blob: Blob): Promise<string> {
  const hash = sha256.create();
  for (let start = 0; start < blob.size; start += PIECE_BYTES)
    hash.update(new Uint8Array(await blob.slice(start, start + PIECE_BYTES).arrayBuffer()));
  return bytesToHex(hash.digest());
}

export async function describeFile(name: string, blob: Blob, options: ReadOptions, embed: boolean): Promise<SavedFile> {
  const data =
    embed && blob.size <= MOST_EMBEDDED_BYTES ? toBase64(new Uint8Array(await blob.arrayBuffer())) : undefined;
  return { name, bytes: blob.size, sha256: await checksum(blob), options, data };
}

export function writeSaved({ kind, ...settings }: Settings, files: SavedAnalysis["files"]): string {
  const saved = { format: FORMAT, version: VERSION, kind, settings, files };
  // What is written must be what can be read: a setting that the schema lacks fails here, not at the user's next visit.
  v.parse(savedSchema, saved);
  return `${JSON.stringify(saved, undefined, 2)}\n`;
}

/** Opens any released version. Nothing is returned unless all of it is sound. */
export function readSaved(fileName: string, text: string): SavedAnalysis {
  let raw: unknown;
  try {
    raw = JSON.parse(text.replace(/^\ufeff/, ""));
  } catch {
    throw text.includes(FORMAT) ? damaged(fileName, "it is cut short, or is not valid JSON") : foreign(fileName);
  }
  const envelope = v.safeParse(v.object({ format: v.literal(FORMAT), version: v.unknown() }), raw);
  if (!envelope.success) throw foreign(fileName);
  const { version } = envelope.output;
  if (typeof version === "number" && version > VERSION) {
    throw errorIn(
      fileName,
      "newer-analysis",
      `this analysis was saved by a newer Shrinkage, in format ${version}; this one reads up to format ${VERSION}. Update Shrinkage to open it.`,
    );
  }

  const parsed = v.safeParse(savedSchema, raw);
  if (!parsed.success)
    throw damaged(fileName, `${quoted(v.getDotPath(parsed.issues[0]) ?? "")} is missing or not as expected`);
  const saved: SavedAnalysis = { settings: settingsIn(parsed.output), files: parsed.output.files };
  const { join, map } = saved.settings;
  if (
    Boolean(join) !== Boolean(saved.files.covariates) ||
    Boolean(map && !map.builtIn) !== Boolean(saved.files.boundaries)
  )
    throw damaged(fileName, "its settings and its files do not belong together");
  try {
    const { settings } = saved;
    if (settings.kind === "area") checkEstimatorIds(settings);
    else
      checkIds(
        settings.estimators,
        settings.kind === "means" ? meanEstimators : povertyEstimators,
        "estimator",
        "estimators",
      );
  } catch (error) {
    throw errorIn(
      fileName,
      "newer-analysis",
      `this analysis is damaged, or uses something that only a newer Shrinkage has. ${(error as Error).message}`,
    );
  }
  return saved;
}

function settingsIn(saved: v.InferOutput<typeof savedSchema>): Settings {
  // Each kind on its own line lets the type checker hold the schema to the settings.
  if (saved.kind === "means") return { kind: "means", ...saved.settings };
  if (saved.kind === "poverty") return { kind: "poverty", ...saved.settings };
  return { kind: "area", ...saved.settings };
}

/** The file inside a saved analysis, if it is there. */
export function embeddedBytes(fileName: string, file: SavedFile): Uint8Array<ArrayBuffer> | undefined {
  if (file.data === undefined) return undefined;
  const bytes = fromBase64(file.data);
  if (!bytes || bytesToHex(sha256(bytes)) !== file.sha256)
    throw damaged(fileName, `its copy of ${quoted(file.name)} does not match its checksum`);
  return bytes;
}

export async function checkSameFile(givenName: string, blob: Blob, wanted: SavedFile): Promise<void> {
  if (blob.size === wanted.bytes && (await checksum(blob)) === wanted.sha256) return;
  const message = `this is not the file that the analysis was made from: its checksum differs. Find the original ${quoted(wanted.name)}, of ${wanted.bytes.toLocaleString("en")} bytes.`;
  throw errorIn(givenName, "wrong-file", message);
}

function damaged(fileName: string, reason: string): InputError {
  return errorIn(fileName, "damaged-analysis", `this saved analysis is damaged: ${reason}. Use another copy of it.`);
}

function foreign(fileName: string): InputError {
  return errorIn(
    fileName,
    "not-an-analysis",
    "this is not an analysis saved by Shrinkage. Choose a .shrinkage.json file, or a table as CSV, .xlsx or .dta.",
  );
}

function toBase64(bytes: Uint8Array): string {
  const pieces: string[] = [];
  for (let start = 0; start < bytes.length; start += 8192)
    pieces.push(String.fromCharCode(...bytes.subarray(start, start + 8192)));
  return btoa(pieces.join(""));
}

function fromBase64(text: string): Uint8Array<ArrayBuffer> | undefined {
  try {
    const binary = atob(text);
    return new Uint8Array(binary.length).map((_, index) => binary.charCodeAt(index));
  } catch {
    return undefined;
  }
}
