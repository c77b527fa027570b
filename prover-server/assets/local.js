// A page opened from a file may load neither modules nor WebAssembly, but it does run this.
if (location.protocol === "file:") document.getElementById("local").hidden = false;
