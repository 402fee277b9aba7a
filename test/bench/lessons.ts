import { medianOf, report } from "./measure";

/** Works the lesson's slider, or else its first button or choice, and times each change up to the painted frame. */
async function redrawTimes() {
  const desk = document.querySelector(".lesson-controls");
  const times = [];
  for (let turn = 0; turn < 21; turn++) {
    await new Promise((resolve) => setTimeout(resolve, 50));
    await new Promise(requestAnimationFrame);
    await new Promise((resolve) => setTimeout(resolve));
    const start = performance.now();
    const slider = desk.querySelector("[type=range]");
    if (slider) {
      slider[turn % 2 ? "stepDown" : "stepUp"]();
      slider.dispatchEvent(new Event("input", { bubbles: true }));
    } else [...desk.querySelectorAll("button, [type=radio]:not(:checked)")].at(-1).click();
    await new Promise(requestAnimationFrame);
    await new Promise((resolve) => setTimeout(resolve));
    times.push(performance.now() - start);
  }
  return times;
}

export async function benchLessons(openPage) {
  const page = await openPage("#/learn");
  for (const link of await page.getByRole("navigation", { name: "Lessons" }).getByRole("link").all()) {
    await link.click();
    await page.getByRole("button", { name: "Reveal" }).click();
    const label = `${await link.getAttribute("title")}: from a control to the painted frame`;
    report(label, medianOf(await page.evaluate(redrawTimes)), "ms", { most: 34 });
  }
}
