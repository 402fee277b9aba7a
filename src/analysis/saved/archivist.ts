import type { Settings } from "../kinds";
import { type Outcome, outcomeOf } from "../outcome";
import type { Source, SourceFiles } from "../workbench";
import {
  checkSameFile,
  describeFile,
  embeddedBytes,
  readSaved,
  type SavedAnalysis,
  type SavedFile,
  type Slot,
  writeSaved,
} from "./saved-analysis";

/** A saved analysis, with those of its files that are at hand. */
export interface Unpacked {
  saved: SavedAnalysis;
  files: Partial<Record<Slot, File>>;
}

/** Saving and reopening for the app, off the page's thread because of the checksums. */
export class Archivist {
  private readonly described = new Map<number, Promise<SavedFile>>();

  /** `embed` says which files to copy in; the rest are saved as names and checksums. */
  async pack({ main, covariates }: SourceFiles, settings: Settings, embed: Slot[]): Promise<string> {
    const describe = async ({ id, file, options }: Source, slot: Slot): Promise<SavedFile> => {
      if (embed.includes(slot)) return describeFile(file.name, file, options, true);
      const description = this.described.get(id) ?? describeFile(file.name, file, options, false);
      this.described.set(id, description);
      return description;
    };
    return writeSaved(settings, {
      main: await describe(main, "main"),
      covariates: covariates && (await describe(covariates, "covariates")),
    });
  }

  unpack(file: File): Promise<Outcome<Unpacked>> {
    return outcomeOf(async () => {
      const saved = readSaved(file.name, await file.text());
      const files: Unpacked["files"] = {};
      for (const slot of ["main", "covariates"] as const) {
        const entry = saved.files[slot];
        const bytes = entry && embeddedBytes(file.name, entry);
        if (entry && bytes) files[slot] = new File([bytes], entry.name);
        delete entry?.data;
      }
      return { saved, files };
    });
  }

  verify(file: File, wanted: SavedFile): Promise<Outcome<void>> {
    return outcomeOf(() => checkSameFile(file.name, file, wanted));
  }
}
