/** Tests run the service from source, and the page is the one part of it that cannot do without a build. */
export async function setup() {
  await import("../../scripts/bundle-page.js");
}
