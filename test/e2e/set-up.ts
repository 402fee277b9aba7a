import { hostApp } from "../support/static-host";

export default async function setUp() {
  const { address, close } = await hostApp();
  process.env.APP_ADDRESS = address;
  return close;
}
