package org.taxabatch.article.pdf;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.apache.pdfbox.contentstream.PDFStreamEngine;
import org.apache.pdfbox.contentstream.operator.DrawObject;
import org.apache.pdfbox.contentstream.operator.Operator;
import org.apache.pdfbox.contentstream.operator.state.Concatenate;
import org.apache.pdfbox.contentstream.operator.state.Restore;
import org.apache.pdfbox.contentstream.operator.state.Save;
import org.apache.pdfbox.contentstream.operator.state.SetGraphicsStateParameters;
import org.apache.pdfbox.contentstream.operator.state.SetMatrix;
import org.apache.pdfbox.contentstream.operator.text.BeginText;
import org.apache.pdfbox.contentstream.operator.text.EndText;
import org.apache.pdfbox.contentstream.operator.text.MoveText;
import org.apache.pdfbox.contentstream.operator.text.MoveTextSetLeading;
import org.apache.pdfbox.contentstream.operator.text.NextLine;
import org.apache.pdfbox.contentstream.operator.text.SetCharSpacing;
import org.apache.pdfbox.contentstream.operator.text.SetFontAndSize;
import org.apache.pdfbox.contentstream.operator.text.SetTextHorizontalScaling;
import org.apache.pdfbox.contentstream.operator.text.SetTextLeading;
import org.apache.pdfbox.contentstream.operator.text.SetTextRenderingMode;
import org.apache.pdfbox.contentstream.operator.text.SetTextRise;
import org.apache.pdfbox.contentstream.operator.text.SetWordSpacing;
import org.apache.pdfbox.contentstream.operator.text.ShowText;
import org.apache.pdfbox.contentstream.operator.text.ShowTextAdjusted;
import org.apache.pdfbox.contentstream.operator.text.ShowTextLine;
import org.apache.pdfbox.contentstream.operator.text.ShowTextLineAndSpace;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType3Font;
import org.apache.pdfbox.pdmodel.graphics.state.RenderingMode;
import org.apache.pdfbox.util.Matrix;
import org.apache.pdfbox.util.Vector;

/**
 * Collects the signs of a page in the order in which they are drawn. PDFBox's text stripper is not used, since it drops
 * the hyphens that a typesetter marked as soft and takes most of its time for work that is done otherwise here.
 */
final class GlyphReader extends PDFStreamEngine {
    private static final float SLANT = 0.15f;
    private static final float SMALLEST_SIZE = 1;

    /** A font's face, and the text of each of its codes that was met. */
    private record KnownFont(Typeface face, float scale, Map<Integer, String> texts) {}

    private final PdfLimits limits;
    private final IdentityHashMap<PDFont, KnownFont> fonts = new IdentityHashMap<>();
    private List<Glyph> glyphs = new ArrayList<>();
    private PDRectangle box = PDRectangle.A4;
    private int pageTurns;

    GlyphReader(PdfLimits limits) {
        this.limits = limits;
        List.of(
                        new BeginText(this),
                        new EndText(this),
                        new Concatenate(this),
                        new DrawObject(this),
                        new Save(this),
                        new Restore(this),
                        new SetGraphicsStateParameters(this),
                        new SetMatrix(this),
                        new MoveText(this),
                        new MoveTextSetLeading(this),
                        new NextLine(this),
                        new SetCharSpacing(this),
                        new SetWordSpacing(this),
                        new SetFontAndSize(this),
                        new SetTextHorizontalScaling(this),
                        new SetTextLeading(this),
                        new SetTextRise(this),
                        new SetTextRenderingMode(this),
                        new ShowText(this),
                        new ShowTextAdjusted(this),
                        new ShowTextLine(this),
                        new ShowTextLineAndSpace(this))
                .forEach(this::addOperator);
    }

    List<Glyph> read(PDPage page) throws IOException {
        glyphs = new ArrayList<>();
        fonts.clear();
        limits.startPage(page);
        box = page.getCropBox();
        pageTurns = page.getRotation() / 90;
        processPage(page);
        limits.check();
        return glyphs;
    }

    @Override
    protected void processOperator(Operator operator, List<COSBase> operands) throws IOException {
        limits.check();
        limits.check(getGraphicsStackSize(), PdfLimits.MAX_NESTING, "drawing states inside one another");
        super.processOperator(operator, operands);
    }

    @Override
    protected void showGlyph(Matrix place, PDFont font, int code, Vector advance) {
        limits.check(glyphs.size(), PdfLimits.MAX_CHARACTERS_ON_PAGE, "characters on one page");
        float x = place.getTranslateX();
        float y = place.getTranslateY();
        if (!box.contains(x, y)) {
            return;
        }
        float a = place.getScaleX();
        float b = place.getShearY();
        int turns = Math.abs(a) >= Math.abs(b) ? (a > 0 ? 0 : 2) : (b > 0 ? 1 : 3);
        boolean level = turns % 2 == 0;
        float width = Math.abs(advance.getX() * (level ? a : b));

        // OCR lays invisible words of any height over a scan, stretched to the width of the printed ones.
        boolean overScan = getGraphicsState().getTextState().getRenderingMode() == RenderingMode.NEITHER;

        KnownFont known =
                fonts.computeIfAbsent(font, unused -> new KnownFont(Typeface.of(font), scale(font), new HashMap<>()));
        float height = Math.abs(level ? place.getScaleY() : place.getShearX());
        float size = known.scale() * (overScan ? Math.abs(level ? a : b) : height);
        String text = known.texts().computeIfAbsent(code, unused -> Signs.text(font, known.face(), code));
        // A slanting baseline is a watermark's, or that of a label in a drawing.
        boolean askew = Math.abs(level ? b : a) > SLANT * Math.abs(level ? a : b);
        boolean unprinted = text.isEmpty() || (width == 0 && text.equals("-"));
        if (unprinted || askew || !(size >= SMALLEST_SIZE) || !Float.isFinite(size + width)) {
            return;
        }
        boolean slanted = Math.abs(level ? place.getShearX() : place.getScaleY()) > SLANT * height;
        float left = along(turns, x, y);
        glyphs.add(new Glyph(
                text,
                left,
                left + width,
                along((turns + 3) % 4, x, y),
                size,
                slanted ? known.face().slanted() : known.face(),
                Math.floorMod(turns - pageTurns, 4),
                overScan));
    }

    /** The letters of most fonts are one unit high, but a Type 3 font may draw them at any scale. */
    private static float scale(PDFont font) {
        PDRectangle bounds = font instanceof PDType3Font drawn ? drawn.getFontBBox() : null;
        float height = bounds == null
                ? 1
                : Math.abs(bounds.getHeight() * font.getFontMatrix().getScaleY());
        return height > 2 || (height > 0 && height < 0.3) ? height : 1;
    }

    /** How far a point is from the page's edge, going right, up, left or down. */
    private float along(int direction, float x, float y) {
        return switch (direction) {
            case 0 -> x - box.getLowerLeftX();
            case 1 -> y - box.getLowerLeftY();
            case 2 -> box.getUpperRightX() - x;
            default -> box.getUpperRightY() - y;
        };
    }
}
