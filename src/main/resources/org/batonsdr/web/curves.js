// Turns runs into curves: { label, colour, style, points: [{ x, y, low, high }] }, where a y of 0 means no errors.

import { colour, seriesColour } from "./dom.js";

function group(points, key, axis) {
  const groups = new Map();
  for (const point of points.filter((candidate) => candidate[key] !== null)) {
    const label = point.variant ? `${point.decoder}, ${point.variant}` : point.decoder;
    const entry = { x: point[axis], y: point[key], low: point[`${key}_low`], high: point[`${key}_high`] };
    groups.set(label, [...(groups.get(label) ?? []), entry].sort((a, b) => a.x - b.x));
  }
  return [...groups];
}

/** The curves of the run and of the overlaid ones, with its simulation and bound first so that they lie behind. */
export function curves(run, overlays, key, axis) {
  const labels = [...new Set(run?.points.map((point) => point.decoder))];
  const colourOf = (label) => {
    if (!labels.includes(label)) {
      labels.push(label);
    }
    return seriesColour(labels.indexOf(label));
  };
  const all = [];
  if (run) {
    const shift = run.points[0][axis] - run.points[0].snr_db;
    const bound = (run.reference.bound ?? []).filter((point) => point[key] < 1 && point[key] > 0);
    if (bound.length > 0) {
      all.push({ colour: colour("muted"), style: "bound", points: bound.map((point) => ({ x: point.snr_db + shift, y: point[key] })) });
    }
    // A simulated point with only a few errors would mislead more than it helps.
    const simulated = (run.reference.simulated ?? []).filter((point) => point.frame_errors >= 10);
    all.push(...group(simulated, key, axis).map(([label, points]) => ({ colour: colourOf(label), style: "simulated", points })));
    all.push(...group(run.points, key, axis).map(([label, points]) => ({ label, colour: colourOf(label), style: "measured", points })));
  }
  for (const overlay of overlays) {
    for (const [decoder, points] of group(overlay.points, key, axis)) {
      const label = `${overlay.name}, ${overlay.level}: ${decoder}`;
      all.push({ label, colour: colourOf(label), style: "overlay", points });
    }
  }
  return all;
}
