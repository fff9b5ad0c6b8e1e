// Kept apart from page.typ, which does not read the data and so stays in Typst's cache.
#import "page.typ": render
#render(json(bytes(sys.inputs.data)))
