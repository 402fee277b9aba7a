export type SettingsList = [string, string | number][];

/** Those that apply, as names and values for a report or a workbook. */
export function givenSettings(entries: Record<string, string | number | false | undefined>): SettingsList {
  return Object.entries(entries).filter((entry): entry is SettingsList[number] => entry[1] === 0 || Boolean(entry[1]));
}
