// Puts together the drawing that the state asks for.

import { drawFlow } from "viewer/flow.js";
import { drawLoads, drawReactions } from "viewer/loads.js";
import { colourOf, drawAxisLines, drawMembers, markChosen } from "viewer/members.js";
import { drawDiagram, drawShape, drawUtilisations, severity, worstOf } from "viewer/results.js";
import { GREY, INK } from "viewer/sheet.js";
import {
  drawCorner,
  drawDimensions,
  drawGround,
  drawHolds,
  drawLocalAxes,
  drawNames,
  drawSupports,
} from "viewer/symbols.js";
import { clamp } from "viewer/vectors.js";
import { quantity, say, unitOf, word } from "viewer/words.js";

// Beside results, only so few members are named.
const FEW = 12;

/** The shape that swings, with its skeleton and title: a mechanism, a check's own mode, or a mode of the case. */
export function swinging({ scene, worked, ownMode, modes, mode, show }) {
  if (scene?.mechanism) return { ...scene.mechanism, skeleton: scene.structure, caption: word("mechanism") };
  const [source, index] = worked?.modes[ownMode]
    ? [worked, ownMode]
    : [["buckling", "vibration"].includes(show) && modes, mode];
  const found = source?.modes?.[index];
  return found ? { ...found, skeleton: source.skeleton, caption: say(found.title) } : null;
}

/** `swing` lies between −1 and 1. */
export function drawPicture(sheet, camera, state, swing) {
  const { scene, checks, show } = state;
  if (scene.flow) return drawFlow(sheet, camera, scene.flow, checks?.positions);
  const { structure } = scene;
  const lengths = structure.members.map(() => 0);
  for (const [bar, member] of structure.member.entries()) lengths[member] += structure.length[bar];
  const usual = camera.scale * lengths.sort((a, b) => a - b)[Math.floor(lengths.length / 2)];
  const [depth, scale] = [
    clamp(0.28 * usual, 5, 0.11 * Math.min(sheet.width, sheet.height)),
    clamp(usual / 9, 2.5, 11),
  ];
  const mode = swinging(state);
  const legend = [];
  let caption = mode?.caption ?? "";

  if (structure.foundation) drawGround(sheet, camera, structure.foundation);
  if (mode) {
    drawAxisLines(sheet, camera, mode.skeleton);
    drawShape(sheet, camera, mode.skeleton, mode, swing * 0.07 * Math.min(sheet.width, sheet.height));
  } else if (show === "utilisation" && checks) {
    const worst = worstOf(checks.checks);
    const used = (bar) => worst.get(structure.members[structure.member[bar]].id);
    drawMembers(sheet, camera, structure, (bar) => (used(bar) ? colourOf(severity(used(bar))) : "#cccccc"));
    legend.push(...drawUtilisations(sheet, camera, structure, worst));
  } else if (["system", "loads", "reactions", "utilisation"].includes(show)) {
    drawMembers(sheet, camera, structure);
  } else {
    caption = drawResult(sheet, camera, state, depth);
  }
  markChosen(sheet, camera, structure, state.member);
  drawSupports(sheet, camera, structure, scale);
  if (mode || show === "system" || show === "loads") legend.push(...drawHolds(sheet, camera, structure, scale));
  if (!mode) drawOnSystem(sheet, camera, state, depth);
  const plain = !mode && (show === "system" || show === "loads");
  if (state.names && (plain || structure.members.length <= FEW))
    drawNames(sheet, camera, structure, plain || show === "reactions");
  if (state.axes) drawLocalAxes(sheet, camera, structure);
  drawCorner(sheet, camera, legend);
  if (caption) sheet.label(caption, [12, 18], [1, 0], INK, -3, true);
}

function drawOnSystem(sheet, camera, { scene: { structure }, field, show }, depth) {
  if (show === "system" && camera.flat) drawDimensions(sheet, camera, structure);
  if (show === "loads" && field?.loads) drawLoads(sheet, camera, structure, field.loads, 0.6 * depth);
  if (show === "reactions" && field) drawReactions(sheet, camera, field.skeleton, field.reactions);
}

/** Returns its caption. */
function drawResult(sheet, camera, { scene, field, modes, show }, depth) {
  const shaped = show === "deflection" && field?.shape;
  drawAxisLines(sheet, camera, field?.skeleton ?? scene.structure, shaped ? GREY : INK, 1.5);
  if (show === "buckling" || show === "vibration") return word(modes ? "noMode" : "working");
  if (!field) return word("working");
  if (shaped) {
    drawShape(sheet, camera, field.skeleton, field.shape, 0.7 * depth, true);
    return word("deflection");
  }
  const names = (show === "deflection" ? ["w", "v"] : [show]).filter((name) => name in field.quantities);
  for (const name of names.slice(0, 1)) drawDiagram(sheet, camera, field.skeleton, name, field.quantities[name], depth);
  return names.length ? `${quantity(names[0])} [${unitOf(names[0])}]` : word("isZero");
}
