import { intervals2016 } from "./intervals-2016";
import { mse2020 } from "./mse-2020";
import type { Preset } from "./preset";
import { resampling } from "./resampling";

export const presets: readonly Preset[] = [mse2020, intervals2016, resampling];
