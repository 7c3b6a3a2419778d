/** The guide's claims about atoms that move. */
import { along, checkClaims } from "./article.js";

/** The weighted root mean square distance of the atoms from a point. */
function spread({ atoms }, [x, y] = [0, 0]) {
  const terms = atoms.means.map(([u, v], at) => atoms.weights[at] * ((u - x) ** 2 + (v - y) ** 2));
  return Math.sqrt(terms.reduce((sum, term) => sum + term));
}

checkClaims("moving-mass", {
  "Fifty atoms of equal weight": async (see) => {
    const [{ atoms }] = await see();
    return atoms.weights.length === 50 && new Set(atoms.weights).size === 1;
  },
  "The constant ρ, here 0.03, sets the pace, and α is held at 0.05": async (see) => {
    const [{ plan }] = await see();
    return plan.settings.transportRate === 0.03 && plan.settings.stepSize === 0.05;
  },
  "From 1.5, most of them settle into the paw and KL ends below 0.5": async (see) =>
    (await see({ spread: "1.5" }))[0].kl < 0.5,
  "Over half the atoms never move": async (see, { question }) => {
    const [{ start, atoms }] = await see(question);
    const still = atoms.means.filter(
      ([x, y], at) => Math.hypot(x - start.means[at][0], y - start.means[at][1]) < 0.01,
    );
    return still.length > 25;
  },
  "KL stays above 1": async (see, { question }) => (await see(question))[0].kl > 1,
});

const RIVALS = ["fisher-rao", "wasserstein"];

checkClaims("both", {
  "The same fifty atoms at the start": async (see) => {
    const [rival, wfr] = await see();
    return wfr.start.means.length === 50 && String(rival.start.means) === String(wfr.start.means);
  },
  "At 5, its KL is under a third of either rival’s": async (see) => {
    const pairs = await along(RIVALS, (rival) => see({ rival, spread: "5" }));
    return pairs.every(([rival, wfr]) => 3 * wfr.kl < rival.kl);
  },
  "The rivals catch up": async (see) => {
    const gaps = await along(RIVALS, (rival) =>
      along(["1.5", "5"], (spread) => see({ rival, spread }).then(([one, wfr]) => one.kl - wfr.kl)),
    );
    return gaps.every(([narrow, wide]) => narrow < wide / 2);
  },
  "from a scatter of 1 moving alone is even ahead": async (see) => {
    const [moving, wfr] = await see({ rival: "wasserstein", spread: "1" });
    return moving.kl < wfr.kl;
  },
  "WFR’s KL hardly changes": async (see, { choices }) => {
    const kl = await along(choices.spread, async (spread) => (await see({ spread }))[1].kl);
    return Math.max(...kl) - Math.min(...kl) < 0.1;
  },
});

checkClaims("prior", {
  "the bandwidth is 1, too wide for the leaves, so the atoms huddle at their inner ends": async (
    see,
  ) => {
    const [without] = await see();
    return without.plan.settings.bandwidth === 1 && spread(without) < 1.3;
  },
  "The prior is broad and draws weight outwards": async (see) => {
    const [without, pulled] = await see();
    return spread(pulled) > spread(without);
  },
  "At 0.1 the atoms end nearer to the target in W₂": async (see) => {
    const [without, pulled] = await see({ weight: "0.1" });
    return pulled.w2 < without.w2;
  },
  "At 1 they overshoot, and end further from it than with no prior": async (see) => {
    const [without, pulled] = await see({ weight: "1" });
    return spread(pulled) > 1.6 && pulled.w2 > without.w2;
  },
  "KL is the same to within 2%": async (see, { question }) => {
    const [without, pulled] = await see(question);
    return Math.abs(pulled.kl / without.kl - 1) < 0.02;
  },
});

checkClaims("running-out", {
  "Both panels see 300 real points. The second goes on for 600 made-up ones": async (see) =>
    String((await see()).map(({ plan }) => [plan.dataSteps, plan.totalSteps])) ===
    "300,300,300,900",
  "the flow takes it at its word and gathers there": async (see) => {
    const [, fed] = await see({ rule: "repeat-last" });
    return spread(fed, fed.latest) < 0.5;
  },
  "The paw survives, and KL stays about where it was": async (see) => {
    const [stopped, fed] = await see({ rule: "bootstrap" });
    return Math.abs(fed.kl - stopped.kl) < 0.25;
  },
  "KL ends several times higher": async (see, { question }) => {
    const [stopped, fed] = await see(question);
    return fed.kl > 3 * stopped.kl;
  },
});
