package org.taxabatch.classify;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import org.tribuo.classification.sgd.objectives.LogMulticlass;
import org.tribuo.math.LinearParameters;
import org.tribuo.math.la.DenseMatrix;
import org.tribuo.math.la.DenseVector;
import org.tribuo.math.la.SGDVector;
import org.tribuo.math.optimisers.AdaGrad;
import org.tribuo.math.util.ExpNormalizer;

/**
 * Tribuo's multinomial logistic regression, driven below its Dataset, which would hold each feature of each line as a
 * named object, and whose saved models record the time of training.
 */
final class Regression {
    /** The features are made anew at each visit, because a vector takes several times the memory of its source. */
    record Example(Supplier<SGDVector> features, Label label) {}

    /** A few articles need more passes than a few volumes do. */
    private static final int MIN_STEPS = 5_000;

    /** Most lines are soon right, and the update is most of the work. */
    private static final double NEGLIGIBLE_ERROR = 0.005;

    private static final double STEPS_IN_ONE = 256;

    private final LinearParameters parameters;

    private Regression(LinearParameters parameters) {
        this.parameters = parameters;
    }

    static Regression fit(List<Example> examples, int dimensions, int passes, double rate) {
        LinearParameters parameters = new LinearParameters(dimensions, Label.COUNT);
        LogMulticlass loss = new LogMulticlass();
        AdaGrad optimiser = new AdaGrad(rate, 0.1);
        optimiser.initialise(parameters);
        List<Example> order = new ArrayList<>(examples);
        Random random = new Random(1);
        for (long pass = 0; !order.isEmpty() && (pass < passes || pass * order.size() < MIN_STEPS); pass++) {
            Collections.shuffle(order, random);
            for (Example example : order) {
                SGDVector features = example.features().get();
                var error = loss.lossAndGradient(example.label().index(), parameters.predict(features));
                if (error.getB().get(example.label().index()) > NEGLIGIBLE_ERROR) {
                    parameters.update(optimiser.step(parameters.gradients(error, features), 1));
                }
            }
        }
        return new Regression(parameters).rounded();
    }

    Regression meanWith(Regression other) {
        DenseMatrix mean = parameters.getWeightMatrix().copy();
        mean.intersectAndAddInPlace(other.parameters.getWeightMatrix());
        mean.scaleInPlace(0.5);
        return new Regression(new LinearParameters(mean)).rounded();
    }

    double[] probabilities(SGDVector features) {
        DenseVector scores = parameters.predict(features);
        scores.normalize(new ExpNormalizer());
        return scores.toArray();
    }

    void write(DataOutput out) throws IOException {
        DenseMatrix weights = parameters.getWeightMatrix();
        for (int label = 0; label < Label.COUNT; label++) {
            for (int feature = 0; feature < weights.getDimension2Size(); feature++) {
                out.writeFloat((float) weights.get(label, feature));
            }
        }
    }

    static Regression read(DataInput in, int dimensions) throws IOException {
        DenseMatrix weights = new DenseMatrix(Label.COUNT, dimensions);
        for (int label = 0; label < Label.COUNT; label++) {
            for (int feature = 0; feature < dimensions; feature++) {
                weights.set(label, feature, in.readFloat());
            }
        }
        return new Regression(new LinearParameters(weights));
    }

    /** To a grid that a float holds exactly, so that saving changes nothing and the file packs well. */
    private Regression rounded() {
        parameters.getWeightMatrix().foreachInPlace(weight -> Math.round(weight * STEPS_IN_ONE) / STEPS_IN_ONE);
        return this;
    }
}
