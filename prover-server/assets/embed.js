// Gives each <iframe data-lincert> the height of what it shows. It runs in the embedding page.
{
  const frames = () => document.querySelectorAll("iframe[data-lincert]");
  addEventListener("message", ({ source, data }) => {
    const height = Math.ceil(data?.lincertHeight);
    for (const frame of frames()) {
      if (frame.contentWindow === source && height > 0) frame.style.height = `${height}px`;
    }
  });
  for (const frame of frames()) frame.contentWindow?.postMessage("lincertHeight", "*");
}
