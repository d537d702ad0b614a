// Which face a font gets, and how it is shaped. The fonts are from scripts/make_test_fonts.py.
import QtQuick
import QtTest

Item {
    id: root

    FontLoader { id: cff; source: "fonts/cff.otf" }
    FontLoader { id: variable; source: "fonts/variable.ttf" }
    FontLoader { id: collection; source: "fonts/collection.ttc" }
    FontLoader { id: legacy; source: "fonts/legacy.ttf" }
    Component { id: label; Text { font { family: "DejaVu Sans"; pixelSize: 20 } } }

    TestCase {
        name: "FontMatching"

        function make(text, font) {
            const made = createTemporaryObject(label, root, { text })
            Object.entries(font).forEach(([name, value]) => made.font[name] = value)
            return made
        }

        function rows(list) { return list.map(([font, ...expected]) => ({ tag: JSON.stringify(font), font, expected })) }

        function test_a_loader_names_the_first_face() {
            const names = [cff, variable, collection, legacy].map(it => `${it.name}/${it.font.styleName}/${it.font.weight}`)
            compare(names, ["Oriel Curves/Regular/400", "Oriel Stretch/Regular/400", "Oriel Set/Regular/400", "Oriel Legacy/Heavy/900"])
        }

        function test_faces_data() {
            const loaded = [
                [{ family: "Oriel Curves" }, 108.03125, "Oriel Curves/Regular"],
                [{ family: "oriel set" }, 108.03125, "Oriel Set/Regular"],
                [{ family: "Oriel Set [Some Foundry]" }, 108.03125, "Oriel Set/Regular"],
                [{ family: "Oriel Set", bold: true }, 123.234375, "Oriel Set/Bold"],
                [{ family: "Oriel Set", styleName: "Narrow" }, 97.09375, "Oriel Set/Narrow"],
                [{ family: "Oriel Set", styleName: "Black" }, 108.03125, "Oriel Set/Regular"],
                [{ family: "Oriel Set", styleName: "None", bold: true }, 123.234375, "Oriel Set/Bold"],
                [{ family: "Oriel Set Narrow" }, 97.09375, "Oriel Set Narrow/Narrow"],
                [{ family: "Oriel Other" }, 144.375, "Oriel Other/Regular"],
                [{ family: "Oriel Legacy" }, 123.234375, "Oriel Legacy/Heavy"],
                [{ family: "Oriel Legacy Heavy" }, 123.234375, "Oriel Legacy Heavy/Heavy"],
            ]
            const byFontconfig = [[{ family: "DejaVuSansMono" }, 144.375, "DejaVu Sans Mono/Book"]]
            return rows(Qt.platform.os === "linux" ? loaded.concat(byFontconfig) : loaded)
        }

        function test_faces(row) {
            const text = make("Hill film AV", row.font)
            compare([text.advance.width, `${text.fontInfo.family}/${text.fontInfo.styleName}`], row.expected)
        }

        function test_axes_data() {
            return rows([
                [{ variableAxes: { wght: 900 } }, 135.4],
                [{ variableAxes: { wdth: 50 } }, 53.3],
                [{ variableAxes: { wdth: 75, wght: 650 } }, 94.4],
                [{ variableAxes: { wdth: 5, none: 1 } }, 53.3],
            ])
        }

        function test_axes(row) {
            const text = make("Hill film AV", Object.assign({ family: variable.name }, row.font))
            fuzzyCompare(text.advance.width, row.expected[0], 1)
            compare(JSON.stringify(text.font.variableAxes.wdth), JSON.stringify(row.font.variableAxes.wdth))
        }

        function test_features_data() {
            return rows([
                [{}, 87.25, 24],
                [{ features: { kern: 0 } }, 88.53125, 24],
                [{ features: { liga: 0 } }, 87.53125, 24],
                [{ features: { liga: false, kern: true }, kerning: false }, 87.53125, 24],
                [{ features: { liga: 1 }, letterSpacing: 1 }, 94.25, 24],
                [{ preferShaping: false }, 88.8125, 24],
                [{ preferTypoLineMetrics: true }, 87.25, 20],
            ])
        }

        function test_features(row) {
            const text = make("office AV", row.font)
            compare([text.implicitWidth, text.implicitHeight], row.expected)
        }
    }
}
