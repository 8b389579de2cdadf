import java.io.FileInputStream;
import org.verapdf.gf.foundry.VeraGreenfieldFoundryProvider;
import org.verapdf.pdfa.Foundries;
import org.verapdf.pdfa.flavours.PDFAFlavour;

/** Asks veraPDF whether each file is PDF/A-3u. */
public class Validate {
    public static void main(String[] paths) throws Exception {
        VeraGreenfieldFoundryProvider.initialise();
        var foundry = Foundries.defaultInstance();
        int status = 0;
        for (String path : paths) {
            try (var pdf = foundry.createParser(new FileInputStream(path), PDFAFlavour.PDFA_3_U)) {
                var result = foundry.createValidator(PDFAFlavour.PDFA_3_U, false).validate(pdf);
                System.out.println((result.isCompliant() ? "PDF/A-3u:     " : "NOT PDF/A-3u: ") + path);
                result.getTestAssertions().stream().map(failed -> "  " + failed.getMessage())
                    .distinct().forEach(System.out::println);
                status |= result.isCompliant() ? 0 : 1;
            }
        }
        System.exit(status);
    }
}
