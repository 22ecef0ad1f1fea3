// The page's address holds what the reader has chosen, so that it can be reloaded or sent.
/* exported readAddress, writeAddress */

const readAddress = () => Object.fromEntries(new URLSearchParams(location.hash.slice(1)));

/** Empty values are left out. */
function writeAddress(state) {
  const kept = Object.entries(state).filter(([, value]) => value !== '');
  // A page in a notebook's frame has no address.
  if (location.protocol !== 'about:') history.replaceState(null, '', `#${new URLSearchParams(kept)}`);
}
