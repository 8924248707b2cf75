package org.batonsdr.report;

import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2D;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Polygon;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.text.DecimalFormat;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.apache.batik.svggen.SVGGraphics2D;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.batonsdr.BadInputException;
import org.batonsdr.results.RunResult;
import org.batonsdr.statistics.Rate;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYErrorRenderer;
import org.jfree.chart.text.TextUtils;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.xy.YIntervalSeries;
import org.jfree.data.xy.YIntervalSeriesCollection;

/**
 * Error-rate curves as a figure for a paper: a log scale, 95% intervals, and colours and markers that survive grey print.
 * A point with no errors is drawn as an arrow down from its upper limit.
 */
public final class Plot {
    private static final int WIDTH = 560;
    private static final int HEIGHT = 440;
    private static final int PNG_SCALE = 4;
    /** Okabe and Ito's palette for colour-blind readers. */
    private static final int[] COLOURS = {0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x000000};

    private static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 13);

    static {
        // Else a turned label becomes outlines, which nobody can edit.
        TextUtils.setUseDrawRotatedStringWorkaround(false);
    }

    public enum Format {
        SVG,
        PNG,
        PDF
    }

    private final JFreeChart chart;
    private final YIntervalSeriesCollection data = new YIntervalSeriesCollection();
    private final XYErrorRenderer renderer = new XYErrorRenderer();

    public Plot(List<Curve> curves, String title, String xLabel, String yLabel) {
        BadInputException.require(!curves.isEmpty(), "there is no data to plot: no point has any frames");
        renderer.setDrawXError(false);
        renderer.setCapLength(4);
        renderer.setErrorStroke(new BasicStroke(0.8f));
        renderer.setDrawSeriesLineAsPath(true);
        // One decoder keeps its colour and marker at every level, and the line tells the levels apart.
        List<String> subjects = curves.stream().map(Curve::subject).distinct().toList();
        curves.forEach(curve -> add(curve, subjects.indexOf(curve.subject())));
        NumberAxis x = new NumberAxis(xLabel);
        x.setAutoRangeIncludesZero(false);
        x.setAutoRangeStickyZero(false);
        x.setLowerMargin(0.02);
        x.setUpperMargin(0.02);
        x.setStandardTickUnits(NumberAxis.createStandardTickUnits(Locale.ROOT));
        XYPlot plot = new XYPlot(data, x, rateAxis(curves, yLabel), renderer);
        Stream.of(plot.getDomainAxis(), plot.getRangeAxis()).forEach(axis -> {
            axis.setLabelFont(FONT);
            axis.setTickLabelFont(FONT);
            axis.setAxisLineVisible(false);
        });
        plot.setOutlinePaint(Color.BLACK);
        plot.setDomainGridlinePaint(new Color(0xD8D8D8));
        plot.setRangeGridlinePaint(new Color(0xD8D8D8));
        plot.setDomainGridlineStroke(new BasicStroke(0.5f));
        plot.setRangeGridlineStroke(new BasicStroke(0.5f));
        chart = new JFreeChart(title.isEmpty() ? null : title, FONT.deriveFont(Font.BOLD), plot, true);
        chart.setBackgroundPaint(Color.WHITE);
        chart.setPadding(new RectangleInsets(8, 2, 2, 10));
        chart.getLegend().setItemFont(FONT.deriveFont(12f));
        chart.getLegend().setItemLabelPadding(new RectangleInsets(2, 3, 2, 12));
        if (curves.stream()
                .flatMap(curve -> curve.points().stream())
                .anyMatch(point -> point.rate().value() == 0)) {
            TextTitle note =
                    new TextTitle("Arrows: no errors seen; the rate is below this limit (95%).", FONT.deriveFont(10f));
            note.setPosition(RectangleEdge.BOTTOM);
            chart.addSubtitle(0, note);
        }
    }

    private static LogAxis rateAxis(List<Curve> curves, String label) {
        double[] rates = curves.stream()
                .flatMap(curve -> curve.points().stream())
                .map(Curve.Point::rate)
                .flatMapToDouble(
                        rate -> DoubleStream.of(rate.value() > 0 ? rate.value() : rate.high() / 2, rate.high()))
                .sorted()
                .toArray();
        LogAxis axis = new LogAxis(label);
        axis.setRange(
                Math.pow(10, Math.floor(Math.log10(rates[0]) - 1e-9)),
                Math.pow(10, Math.ceil(Math.log10(rates[rates.length - 1]))));
        axis.setTickUnit(new NumberTickUnit(1, new DecimalFormat("0"), 9));
        axis.setBaseSymbol("10");
        axis.setMinorTickMarksVisible(true);
        return axis;
    }

    private void add(Curve curve, int index) {
        YIntervalSeries measured = new YIntervalSeries(curve.label());
        YIntervalSeries limits = new YIntervalSeries(curve.label() + " (limits)");
        for (Curve.Point point : curve.points()) {
            Rate rate = point.rate();
            if (rate.value() > 0) {
                measured.add(point.x(), rate.value(), Math.max(rate.low(), 1e-30), rate.high());
            } else {
                limits.add(point.x(), rate.high(), rate.high(), rate.high());
            }
        }
        for (YIntervalSeries series : List.of(measured, limits)) {
            int id = data.getSeriesCount();
            boolean isLimits = id % 2 == 1;
            data.addSeries(series);
            renderer.setSeriesPaint(id, new Color(COLOURS[index % COLOURS.length]));
            renderer.setSeriesLinesVisible(id, !isLimits);
            renderer.setSeriesVisibleInLegend(id, !isLimits);
            renderer.setSeriesShape(id, isLimits ? arrow() : marker(index));
            renderer.setSeriesShapesFilled(id, !isLimits && curve.level() != RunResult.Level.SIMULATION);
            renderer.setSeriesStroke(
                    id,
                    curve.level() == RunResult.Level.SIMULATION
                            ? new BasicStroke(1.2f)
                            : new BasicStroke(
                                    1.2f,
                                    BasicStroke.CAP_BUTT,
                                    BasicStroke.JOIN_ROUND,
                                    1,
                                    curve.level() == RunResult.Level.RADIO ? new float[] {2, 2} : new float[] {6, 3},
                                    0));
        }
    }

    private static Shape marker(int index) {
        return switch (index % 4) {
            case 0 -> new Ellipse2D.Double(-3.2, -3.2, 6.4, 6.4);
            case 1 -> new Rectangle2D.Double(-3, -3, 6, 6);
            case 2 -> new Polygon(new int[] {0, 4, -4}, new int[] {-4, 3, 3}, 3);
            default -> new Polygon(new int[] {0, 4, 0, -4}, new int[] {-4, 0, 4, 0}, 4);
        };
    }

    private static Shape arrow() {
        Path2D.Double path = new Path2D.Double();
        path.moveTo(0, 0);
        path.lineTo(0, 11);
        path.moveTo(-3, 7);
        path.lineTo(0, 11);
        path.lineTo(3, 7);
        return path;
    }

    public byte[] render(Format format) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try {
            switch (format) {
                case SVG -> writeSvg(out);
                case PNG -> writePng(out);
                case PDF -> writePdf(out);
            }
        } catch (IOException | ParserConfigurationException e) {
            throw new IllegalStateException(e);
        }
        return out.toByteArray();
    }

    private void draw(Graphics2D graphics) {
        chart.draw(graphics, new Rectangle2D.Double(0, 0, WIDTH, HEIGHT));
    }

    private void writeSvg(ByteArrayOutputStream out) throws IOException, ParserConfigurationException {
        SVGGraphics2D svg = new SVGGraphics2D(
                DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().newDocument());
        svg.setSVGCanvasSize(new Dimension(WIDTH, HEIGHT));
        draw(svg);
        // Batik's own writer names a DTD, which sends XML parsers to the network.
        try {
            TransformerFactory.newDefaultInstance()
                    .newTransformer()
                    .transform(new DOMSource(svg.getRoot()), new StreamResult(out));
        } catch (TransformerException e) {
            throw new IOException(e);
        }
    }

    private void writePng(OutputStream out) throws IOException {
        BufferedImage image = new BufferedImage(WIDTH * PNG_SCALE, HEIGHT * PNG_SCALE, BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = image.createGraphics();
        graphics.scale(PNG_SCALE, PNG_SCALE);
        draw(graphics);
        graphics.dispose();
        ImageIO.write(image, "png", out);
    }

    private void writePdf(OutputStream out) throws IOException {
        try (PDDocument document = new PDDocument()) {
            PDPage page = new PDPage(new PDRectangle(WIDTH, HEIGHT));
            document.addPage(page);
            PdfBoxGraphics2D graphics = new PdfBoxGraphics2D(document, WIDTH, HEIGHT);
            draw(graphics);
            graphics.dispose();
            try (PDPageContentStream content = new PDPageContentStream(document, page)) {
                content.drawForm(graphics.getXFormObject());
            }
            document.save(out);
        }
    }
}
