// jstat ships no types. This is the one function in use.
declare module "jstat" {
  const jStat: { chisquare: { cdf(value: number, degrees: number): number } };
  export default jStat;
}
