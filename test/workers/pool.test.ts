import { expect, test, vi } from "vitest";
import { WorkerPool } from "../../workers/pool";

/** Workers whose blocks finish out of order. `dies` says whether one dies on a block. */
function fakeWorkers(dies = () => false) {
  return vi.fn(() => {
    let reportDeath;
    let held;
    return {
      runBlock(block, job) {
        held = job ?? held;
        const { factor } = held;
        return new Promise((resolve) =>
          setTimeout(
            () => (dies(block) ? reportDeath("out of memory") : resolve(Float64Array.of(block * factor))),
            (block * 7) % 5,
          ),
        );
      },
      onDeath: (listener) => (reportDeath = listener),
      terminate: vi.fn(),
    };
  });
}

async function collect(pool, request = {}) {
  const merged = [];
  await pool.run({ job: { factor: 2 }, from: 0, to: 30, merge: ([value]) => merged.push(value), ...request });
  return merged;
}

const doubled = Array.from({ length: 30 }, (_, block) => 2 * block);

test("blocks are merged in order, and two jobs at once do not mix", async () => {
  const pool = new WorkerPool(fakeWorkers(), 3);
  const [first, second] = await Promise.all([collect(pool), collect(pool, { job: { factor: -2 }, from: 1 })]);
  expect(first).toEqual(doubled);
  expect(second).toEqual(doubled.slice(1).map((value) => -value));
});

test("a worker that dies is reported and replaced, and its block is run again", async () => {
  let deaths = 0;
  const spawn = fakeWorkers((block) => block === 11 && deaths++ === 0);
  const onWorkerLost = vi.fn();
  expect(await collect(new WorkerPool(spawn, 2), { onWorkerLost })).toEqual(doubled);
  expect(onWorkerLost.mock.calls).toEqual([["out of memory"]]);
  expect(spawn).toHaveBeenCalledTimes(3);
});

test("a block that kills every worker ends the run with an error", async () => {
  await expect(
    collect(
      new WorkerPool(
        fakeWorkers((block) => block === 3),
        2,
      ),
    ),
  ).rejects.toThrow(/stopped 3 times/);
});

test("cancelling stops the merging, and leaves the pool usable", async () => {
  const pool = new WorkerPool(fakeWorkers(), 2);
  const control = new AbortController();
  const merge = vi.fn((_, block) => block === 4 && control.abort());
  await expect(collect(pool, { merge, signal: control.signal })).rejects.toMatchObject({ name: "AbortError" });
  expect(await collect(pool)).toEqual(doubled);
  expect(merge.mock.calls.length).toBeLessThan(15);
});
