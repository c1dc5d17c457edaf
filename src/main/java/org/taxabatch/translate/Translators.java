package org.taxabatch.translate;

import java.nio.file.Path;
import org.taxabatch.error.BadInputException;
import org.taxabatch.llm.Counters;
import org.taxabatch.llm.DecoderOptions;
import org.taxabatch.llm.model.ModelFolder;
import org.taxabatch.taxon.Recipe;

/** Opens translators. Their models load at first use and are shared. Safe across threads. */
public final class Translators implements AutoCloseable {
    private final BundledModel bundled;
    private final LoadedModels models = new LoadedModels();

    /** The bundled model is unpacked into the cache folder when it is first needed. */
    public Translators(Path cacheFolder) {
        bundled = new BundledModel(cacheFolder);
    }

    /**
     * Loads the model, unless it is loaded.
     *
     * @throws BadInputException if the settings cannot be used
     */
    public Translator open(TranslationSettings settings) {
        Choice choice = choose(settings);
        Recipe recipe = choice.recipe();
        Generator generator = models.lease(choice.folder(), recipe.modelHash(), choice.options(), choice.plan());
        try {
            return new SegmentingTranslator(generator, choice.plan(), recipe);
        } catch (RuntimeException e) {
            generator.close();
            throw e;
        }
    }

    /**
     * Checks all that can be checked without loading weights.
     *
     * @throws BadInputException naming the model folder, adapter, prompt, vocabulary or setting at fault
     */
    public void check(TranslationSettings settings) {
        choose(settings);
    }

    /** The recipe that {@link #open} would give, without loading weights. */
    public Recipe recipe(TranslationSettings settings) {
        return choose(settings).recipe();
    }

    /** Totals over every model that was loaded, so they never fall. */
    public Counters statistics() {
        return models.counters();
    }

    int loadedModels() {
        return models.size();
    }

    @Override
    public void close() {
        models.close();
    }

    private Choice choose(TranslationSettings settings) {
        ModelFolder folder =
                ModelFolder.open(settings.model() == null ? bundled.folder() : settings.model(), settings.adapter());
        ModelDefaults defaults = ModelDefaults.read(folder.path());
        Plan plan = Plan.of(settings, defaults);
        int slots = settings.batchSize() == null ? defaults.batchSize() : settings.batchSize();
        int context = (int) Math.min(folder.contextLength(), (long) plan.maxLength() + plan.maxNewTokens());
        return new Choice(
                defaults.name(),
                folder,
                plan,
                new DecoderOptions(settings.device(), slots, context, 0, defaults.batchedInt4()));
    }

    private record Choice(String name, ModelFolder folder, Plan plan, DecoderOptions options) {
        Recipe recipe() {
            return new Recipe(name, folder.fingerprint(), folder.adapterFingerprint(), plan.hash());
        }
    }
}
