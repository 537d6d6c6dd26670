import java.io.File;
import javax.xml.catalog.Catalog;
import javax.xml.catalog.CatalogFeatures;
import javax.xml.catalog.CatalogManager;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.model.*;
import org.semanticweb.owlapi.model.parameters.Imports;
import org.semanticweb.owlapi.profiles.*;

/**
 * Takes pairs of a profile and a file. OWL API loads each file, with its imports through the catalog beside it, and a
 * line gives the count of profile violations, of logical axioms, and of those that come from imports.
 */
public class OwlCheck {
  public static void main(String[] arguments) throws Exception {
    for (int i = 0; i < arguments.length; i += 2) {
      File file = new File(arguments[i + 1]);
      OWLOntologyManager manager = OWLManager.createOWLOntologyManager();
      File catalogFile = new File(file.getAbsoluteFile().getParent(), "catalog-v001.xml");
      if (catalogFile.exists()) {
        Catalog catalog = CatalogManager.catalog(CatalogFeatures.defaults(), catalogFile.toURI());
        manager.getIRIMappers().add(iri -> {
          String match = catalog.matchURI(iri.toString());
          return match == null ? null : IRI.create(match);
        });
      }
      OWLOntology ontology = manager.loadOntologyFromOntologyDocument(file);
      OWLProfile profile = switch (arguments[i]) {
        case "el" -> new OWL2ELProfile();
        case "ql" -> new OWL2QLProfile();
        case "rl" -> new OWL2RLProfile();
        default -> new OWL2DLProfile();
      };
      var violations = profile.checkOntology(ontology).getViolations();
      violations.stream().limit(5).forEach(violation -> System.err.println(file + ": " + violation));
      int axioms = ontology.getLogicalAxiomCount(Imports.INCLUDED);
      System.out.println(violations.size() + " " + axioms + " " + (axioms - ontology.getLogicalAxiomCount()));
    }
  }
}
