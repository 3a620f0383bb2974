'use strict';
// A key's hull at any time, from the frames that the page stores and the fixes of the key's tracks.

const onlyGrows = !rules.window && !rules.expiry && !rules.members;

/** The fixes that make up a key's hull at some time, by the rules of the run. It needs all the key's fixes. */
function fixesThatCount(key, time) {
  let start = rules.window ? time - rules.window + 1 : -Infinity;
  if (rules.expiry) {
    const times = [...key.tracks.flat().map(fix => fix[2]).filter(at => at <= time).sort((a, b) => a - b), time];
    start = Math.max(start, times.findLast((at, i) => at - times[i - 1] >= rules.expiry) ?? start);
  }
  return fixesBetween(key, start, time);
}

function fixesBetween(key, start, time) {
  return key.tracks.flatMap(track => track.slice(countUpTo(track, start - 1), countUpTo(track, time)).slice(rules.members ? -1 : 0));
}

function computeHull(key, time) {
  const frame = key.frames[countWhile(key.frames, step => step.time <= time) - 1];
  if (!frame || (frame.global && (onlyGrows || frame.time === time))) {
    return [];
  }
  if (!onlyGrows && key.keptFixes === key.fixes) {
    return convexHull(fixesThatCount(key, time)) ?? frame.ring;
  }
  // The frame supplies the corners that a thinned track has lost, and the fixes supply what has happened since.
  return convexHull([...frame.ring, ...fixesBetween(key, onlyGrows ? -Infinity : frame.time, time)]) ?? frame.ring;
}

/**
 * The ring of a key's hull, which is the same array for as long as the time that counts is the same. After the key's
 * end the hull stays as it was then, except at the time of an event that has a frame of its own.
 */
function hullAt(key, clock) {
  const time = clock > key.end && !key.frames.some(frame => frame.time === clock) ? key.end : clock;
  if (key.hull?.time !== time) {
    key.hull = {time, ring: computeHull(key, time)};
  }
  return key.hull.ring;
}
